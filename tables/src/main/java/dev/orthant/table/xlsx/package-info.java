/**
 * Workbooks in the .xlsx format, streamed by fastexcel. Nothing here, nor any of the libraries
 * behind it, is loaded until a file turns out to be a workbook.
 */
package dev.orthant.table.xlsx;
