/** The bytes of a file, unpacked if need be, for as many passes as reading takes. */
package dev.orthant.table.file;
