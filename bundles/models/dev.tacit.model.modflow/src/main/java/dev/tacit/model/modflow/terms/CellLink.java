package dev.tacit.model.modflow.terms;

/**
 * Two cells that conduct to each other, with the file's conductivities along the line between them.
 *
 * @param a the upper cell, if the link is vertical
 * @param width of the face, or the cells' area if the link is vertical
 * @param lengthA from a's centre to the face
 * @param scales the offset of the scales that multiply the conductivities
 */
record CellLink(
        int a,
        int b,
        boolean vertical,
        double width,
        double lengthA,
        double lengthB,
        double conductivityA,
        double conductivityB,
        int scales) {}
