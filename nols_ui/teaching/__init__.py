"""The lesson, the glossary and the worksheets."""
