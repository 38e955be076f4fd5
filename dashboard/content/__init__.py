"""Results as plain blocks, which the page, the PDF and the workbook all draw."""
