/** The statistics that a solve was asked for, as text and as JSON. */
package dev.orthant.cli.statistics;
