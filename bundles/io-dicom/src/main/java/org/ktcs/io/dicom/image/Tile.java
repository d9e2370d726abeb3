package org.ktcs.io.dicom.image;

/**
 * The part of a stored frame that one image fills: all of it, unless it is a mosaic.
 *
 * @param top its first row
 * @param left its first column
 * @param rows its rows
 * @param columns its columns
 */
public record Tile(int top, int left, int rows, int columns) {}
