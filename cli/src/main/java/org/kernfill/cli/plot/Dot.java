package org.kernfill.cli.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.knowm.xchart.style.markers.Marker;

/** The mark of one point. The library's own marks all have one size in a chart, and none is hollow. */
final class Dot extends Marker {
    private static final BasicStroke RING = new BasicStroke(1.1f);

    private final Layer layer;
    private final double diameter;

    Dot(Layer layer, double diameter) {
        this.layer = layer;
        this.diameter = diameter;
    }

    @Override
    public void paint(Graphics2D canvas, double x, double y, int chartWideSize) {
        Ellipse2D circle = new Ellipse2D.Double(x - diameter / 2, y - diameter / 2, diameter, diameter);
        if (layer.kind == Layer.Kind.RUG) {
            canvas.fill(new Rectangle2D.Double(x - 0.5, y - 8, 1, 8));
        } else if (layer.hollow) {
            canvas.setStroke(RING);
            canvas.draw(circle);
        } else {
            canvas.fill(circle);
        }
    }
}
