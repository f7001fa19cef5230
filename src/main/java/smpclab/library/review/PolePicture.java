package smpclab.library.review;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Pole;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.text.Numbers;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Plane;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;
import smpclab.ui.widgets.Ui;

/** The poles of the sampled plant against the unit circle, where the gain moves them, and those of the filter. */
final class PolePicture extends Div {

    private static final String LABEL = "Poles and the unit circle";
    private static final Pen OPEN = Pen.GREY.withSymbol(Pen.Symbol.CROSS);

    private static final Pen FILTER = Pen.GREY.withSymbol(Pen.Symbol.TRIANGLE);

    private final Chart chart = new Chart(LABEL, circle()).height(186);
    private final Paragraph caption = Ui.hint();

    PolePicture() {
        addClassName("poles");
        add(new H3("Poles"), caption, chart);
        setVisible(false);
    }

    void show(DiscretePlant plant) {
        Plot plot = circle();
        show(
                plot,
                "Their largest modulus is " + add(plot, "Plant", OPEN, Decompositions.eigenvalues(plant.a()))
                        + ". The grey disc is stable.");
    }

    void show(Design design) {
        Plot plot = circle();
        String open = add(
                plot, "Plant", OPEN, Decompositions.eigenvalues(design.plant().a()));
        String closed = add(plot, "With the gain K", Pen.INK, Decompositions.eigenvalues(design.closedLoop()));
        KalmanFilter filter = design.filter();
        String estimate = filter == null
                ? ""
                : " The estimate’s error decays with " + add(plot, "Kalman filter", FILTER, filter.poles()) + ".";
        show(plot, "Largest modulus: " + open + ", and with the gain " + closed + "." + estimate);
    }

    private void show(Plot plot, String text) {
        chart.show(LABEL, plot);
        caption.setText(text);
        setVisible(true);
    }

    private static Plot circle() {
        return new Plot(new Axis("Real part").including(-2, 2), new Axis("Imaginary part"))
                .area("", Pen.GREY.withOpacity(0.1), new Plane(0, 1).ellipse(Vector.zeros(2), Matrix.identity(2), 1));
    }

    /** Draws the poles, and returns their largest modulus. */
    private static String add(Plot plot, String name, Pen pen, List<Pole> poles) {
        plot.legend(name, pen)
                .dots(
                        name,
                        pen,
                        8,
                        poles.stream()
                                .map(pole -> new Plot.Dot(
                                        new Point(pole.real(), pole.imaginary()), name + ": " + Numbers.pole(pole)))
                                .toList());
        double largest = poles.getFirst().modulus();
        return Math.abs(largest - 1) < 0.005 ? Numbers.plain(largest) : Numbers.significant(largest, 3);
    }
}
