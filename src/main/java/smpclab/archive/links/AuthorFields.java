package smpclab.archive.links;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A field for each author, and an empty one for the next. */
final class AuthorFields extends Div {
    private final List<TextField> fields = new ArrayList<>();

    AuthorFields(String first) {
        addClassName("author-fields");
        addField().setValue(first);
    }

    /** As a link stores them. Without any semicolon, the comma of "Family, Given" might be taken to part two people. */
    String value() {
        String names = fields.stream()
                .map(field -> field.getValue().strip())
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining("; "));
        return names.contains(",") && !names.contains(";") ? names + ";" : names;
    }

    private TextField addField() {
        TextField field = new TextField("Author " + (fields.size() + 1));
        field.setPlaceholder("Given and family name");
        field.setValueChangeMode(ValueChangeMode.EAGER);
        field.addValueChangeListener(change -> {
            if (!fields.getLast().isEmpty()) {
                addField();
            }
        });
        fields.add(field);
        add(field);
        return field;
    }
}
