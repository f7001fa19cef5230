package smpclab.library.pages;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Svg;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.stereotype.Service;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Study;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.ui.Background;
import smpclab.ui.widgets.Ui;

/** The examples' small pictures. Each is made of real runs, once, and by one thread, so that no job has to wait. */
@Service
public class Thumbnails implements AutoCloseable {

    private static final int RUNS = 6;

    private final ExecutorService painter = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("thumbnails").daemon().factory());
    private final Map<String, CompletableFuture<String>> pictures = new ConcurrentHashMap<>();

    /** A frame that is filled as soon as the picture is there. */
    Component of(Example example) {
        Div frame = Ui.div("thumbnail");
        frame.getElement().setAttribute("aria-hidden", "true");
        CompletableFuture<String> picture = picture(example);
        UI ui = UI.getCurrent();
        if (picture.state() == CompletableFuture.State.SUCCESS) {
            frame.add(new Svg(picture.resultNow()));
        } else {
            var unused = picture.thenAccept(svg -> Background.update(ui, () -> frame.add(new Svg(svg))));
        }
        return frame;
    }

    /** Makes them all before any page asks. */
    public void prepare() {
        Examples.all().forEach(example -> picture(example).join());
    }

    private CompletableFuture<String> picture(Example example) {
        return pictures.computeIfAbsent(
                example.slug(), slug -> CompletableFuture.supplyAsync(() -> paint(example.experiment()), painter));
    }

    static String paint(Experiment experiment) {
        return Sparkline.svg(Study.run(experiment
                .withSweep(List.of())
                .withCalibration(null)
                .withSimulation(experiment.simulation().withRuns(RUNS))));
    }

    @Override
    public void close() {
        painter.shutdownNow();
    }
}
