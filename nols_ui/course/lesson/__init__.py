"""The lesson: the Start page and the chapters, with their text, their figures and the HTML that shows them."""
