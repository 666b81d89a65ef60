/**
 * What Orthant's own command needs of the language beyond the public API. It is not for other
 * programs, and may change in any release.
 */
package dev.orthant.tooling;
