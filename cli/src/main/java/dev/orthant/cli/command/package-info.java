/** The commands, such as {@code solve} and {@code check}, and the reading of their flags. */
package dev.orthant.cli.command;
