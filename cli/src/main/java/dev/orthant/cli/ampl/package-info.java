/**
 * Orthant as a solver for AMPL, Pyomo and JuMP. Such a client writes {@code stub.nl}, runs {@code
 * orthant stub -AMPL name=value …}, and reads the answer from {@code stub.sol}.
 */
package dev.orthant.cli.ampl;
