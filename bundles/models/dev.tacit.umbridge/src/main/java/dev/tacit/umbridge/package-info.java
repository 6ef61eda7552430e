/** UM-Bridge 1.0, which is JSON over HTTP: its models as Tacit's, and Tacit's as its. */
@NullMarked
package dev.tacit.umbridge;

import org.jspecify.annotations.NullMarked;
