"""The workbook that a buyer sends: the questions of the papers' forms that one order raises."""
