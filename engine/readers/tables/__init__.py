"""What every reader of tables shares: the rows of a file, its headings and its numbers."""

from engine.readers.tables.numbers import cell_number, decimal_mark, is_blank
from engine.readers.tables.rows import Row, read_rows

__all__ = ["Row", "cell_number", "decimal_mark", "is_blank", "read_rows"]
