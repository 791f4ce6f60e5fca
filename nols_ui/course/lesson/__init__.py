"""Start and the chapters: their text, their figures and the reader that shows them."""
