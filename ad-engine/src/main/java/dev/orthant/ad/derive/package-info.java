/**
 * Tangents, adjoints and Hessian products as further scalar expressions. Start at {@link
 * dev.orthant.ad.derive.ReverseOverForward}.
 */
package dev.orthant.ad.derive;
