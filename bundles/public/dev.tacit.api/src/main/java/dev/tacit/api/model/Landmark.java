package dev.tacit.api.model;

/** A place to mark on maps. {@code kind} is a plain noun for the legend: "well". */
public record Landmark(String kind, String name, double x, double y) {}
