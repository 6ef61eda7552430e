package dev.tacit.api.model;

/**
 * What a model takes: a field at given points, scalars, or several of these at once. Only a prior that
 * {@linkplain PriorProvider#isJoint says so} is given the last.
 */
public sealed interface Inputs permits Field, Scalars, JointInputs {}
