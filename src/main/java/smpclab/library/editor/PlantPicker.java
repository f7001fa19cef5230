package smpclab.library.editor;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import smpclab.accounts.Actor;
import smpclab.engine.model.Plant;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.library.Entry;
import smpclab.library.Plants;
import smpclab.library.Wording;
import smpclab.ui.widgets.Ui;

/** Lets the user choose one of the stored plants, or of the examples'. */
final class PlantPicker extends Dialog {

    private static final int SHOWN = 20;

    private final Actor actor;
    private final Plants plants;
    private final Consumer<Plant> use;
    private final Div list = Ui.div("pick-list");

    PlantPicker(Actor actor, Plants plants, Consumer<Plant> use) {
        this.actor = actor;
        this.plants = plants;
        this.use = use;
        TextField search = new TextField();
        search.setAriaLabel("Search plants");
        search.setPlaceholder("Search");
        search.setAutofocus(true);
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.addValueChangeListener(typed -> show(typed.getValue()));
        setHeaderTitle("Use a stored plant");
        setWidth("480px");
        add(Ui.stack(search, list));
        getFooter().add(Ui.button("Cancel", this::close));
        show("");
    }

    private void show(String text) {
        list.removeAll();
        Page<Entry> found = plants.search(actor, text, PageRequest.ofSize(SHOWN));
        found.forEach(entry -> offer(
                entry.name(),
                entry.summary(),
                () -> plants.read(actor, entry.id()).value()));
        if (found.hasNext()) {
            list.add(Ui.hint("Search to find the other " + (found.getTotalElements() - SHOWN) + "."));
        }
        Set<Plant> offered = new HashSet<>();
        for (Example example : Examples.all()) {
            Plant plant = example.experiment().plant();
            if (plant.name().toLowerCase(Locale.ROOT).contains(text.strip().toLowerCase(Locale.ROOT))
                    && offered.add(plant)) {
                offer(
                        plant.name(),
                        Wording.size(plant) + " · from the example “"
                                + example.experiment().name() + "”",
                        () -> plant);
            }
        }
        if (list.getComponentCount() == 0) {
            list.add(Ui.hint("No plant has these words."));
        }
    }

    private void offer(String name, String summary, Supplier<Plant> plant) {
        NativeButton button = new NativeButton();
        button.add(Ui.span("strong", name), Ui.span("hint", summary));
        button.addClickListener(click -> {
            use.accept(plant.get());
            close();
        });
        list.add(button);
    }
}
