/** Array-valued expressions: their nodes, their indexes, and the algebra that simplifies them. */
package dev.orthant.ad.graph;
