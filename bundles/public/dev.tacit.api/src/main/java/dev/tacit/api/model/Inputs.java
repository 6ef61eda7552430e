package dev.tacit.api.model;

/** What a model takes: a field at given points, or scalars. A prior supplies either. */
public sealed interface Inputs permits Field, Scalars {}
