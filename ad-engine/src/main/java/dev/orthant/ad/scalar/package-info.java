/**
 * The operators with their derivative rules, and the scalar expressions that the rules are written
 * in.
 */
package dev.orthant.ad.scalar;
