/** A step of the build that makes the command's jar start sooner. It is not part of that jar. */
package dev.orthant.cli.packaging;
