/** The entry point of the {@code orthant} command. */
package dev.orthant.cli;
