/**
 * Runs a kernel's expressions as loops over blocks of terms, in one workspace, on several threads.
 */
package dev.orthant.ad.run;
