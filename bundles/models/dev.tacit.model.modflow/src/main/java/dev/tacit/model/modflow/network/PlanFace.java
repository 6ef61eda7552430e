package dev.tacit.model.modflow.network;

import dev.tacit.model.modflow.input.GridPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * Where two columns of cells meet.
 *
 * @param near from the first column's centre to the face, at right angles
 * @param far the same for the second
 * @param angle of the face's normal, in radians from the model's x axis
 */
public record PlanFace(int first, int second, double width, double near, double far, double angle) {
    static List<PlanFace> of(GridPlan plan) {
        return plan instanceof GridPlan.Rectilinear rows
                ? of(rows.delr(), rows.delc())
                : between((GridPlan.Vertices) plan);
    }

    static double area(GridPlan plan, int column) {
        if (plan instanceof GridPlan.Rectilinear rows) {
            return rows.delr()[column % rows.delr().length] * rows.delc()[column / rows.delr().length];
        }
        double[] ring = plan.outline(column);
        double twice = 0;
        for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
            twice += (ring[b] - ring[0]) * (ring[a + 1] - ring[1]) - (ring[a] - ring[0]) * (ring[b + 1] - ring[1]);
        }
        return twice / 2;
    }

    private static List<PlanFace> of(double[] delr, double[] delc) {
        List<PlanFace> faces = new ArrayList<>();
        for (int i = 0, column = 0; i < delc.length; i++) {
            for (int j = 0; j < delr.length; j++, column++) {
                if (j + 1 < delr.length) {
                    faces.add(new PlanFace(column, column + 1, delc[i], delr[j] / 2, delr[j + 1] / 2, 0));
                }
                if (i + 1 < delc.length) {
                    faces.add(new PlanFace(
                            column, column + delr.length, delr[j], delc[i] / 2, delc[i + 1] / 2, Math.PI / 2));
                }
            }
        }
        return faces;
    }

    /** Two columns meet where one has an edge that the other runs along the other way. */
    private static List<PlanFace> between(GridPlan.Vertices plan) {
        List<PlanFace> faces = new ArrayList<>();
        Map<List<Integer>, Integer> owners = new HashMap<>();
        for (int column = 0; column < plan.size(); column++) {
            int[] corners = plan.corners()[column];
            Set<Integer> met = new HashSet<>();
            for (int k = 0; k < corners.length; k++) {
                int from = corners[k];
                int to = corners[(k + 1) % corners.length];
                Integer other = owners.get(List.of(to, from));
                owners.put(List.of(from, to), column);
                if (other == null || from == to || other == column) {
                    continue;
                }
                if (!met.add(other)) {
                    throw new NativeRefusal(
                            "cells that share several edges, as " + (other + 1) + " and " + (column + 1) + " do");
                }
                double x = plan.vertexX()[from];
                double y = plan.vertexY()[from];
                double dx = plan.vertexX()[to] - x;
                double dy = plan.vertexY()[to] - y;
                double width = Math.hypot(dx, dy);
                IntToDoubleFunction distance = own -> Math.abs(dx * (plan.y(own) - y) - dy * (plan.x(own) - x)) / width;
                faces.add(new PlanFace(
                        other,
                        column,
                        width,
                        distance.applyAsDouble(other),
                        distance.applyAsDouble(column),
                        Math.atan2(dx, -dy)));
            }
        }
        return faces;
    }
}
