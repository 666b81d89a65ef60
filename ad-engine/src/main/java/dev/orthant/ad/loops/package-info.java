/** Loops over plain arrays, in the shapes that the JIT vectorises, and special functions. */
package dev.orthant.ad.loops;
