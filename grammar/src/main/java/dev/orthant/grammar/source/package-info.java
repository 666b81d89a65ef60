/** Text as users save it, places in it, and the messages that point at those places. */
package dev.orthant.grammar.source;
