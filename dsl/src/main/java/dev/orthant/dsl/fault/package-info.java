/**
 * The catalogue of the language's errors and warnings, and the limits that raise some of them. All
 * wording is here and no checking is; the errors of syntax are with the grammar.
 */
package dev.orthant.dsl.fault;
