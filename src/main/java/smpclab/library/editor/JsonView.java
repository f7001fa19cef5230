package smpclab.library.editor;

import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.Json;
import smpclab.formats.text.Text;
import smpclab.library.form.Form;
import smpclab.library.form.TextInput;
import smpclab.ui.Uploads;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.DownloadLink;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** The form's tree as the text of its file. */
final class JsonView extends Composite<Card> {

    private final Form form;
    private final FileKind<?> kind;
    private final Runnable onChange;
    private final TextArea text = Ui.styled(new TextArea(), "code");
    private final Card card;
    private final Div download = Ui.div("contents");
    private @Nullable ObjectNode shown;
    private boolean following;
    private String downloadName = "";
    // A download reads this outside the session's lock.
    private volatile String downloadText = "";
    private List<Problem> problems = List.of();

    JsonView(Form form, FileKind<?> kind, Runnable onChange) {
        this.form = form;
        this.kind = kind;
        this.onChange = onChange;
        text.setAriaLabel("The file as JSON");
        text.setManualValidation(true);
        text.getElement().setAttribute("spellcheck", "false");
        text.setValueChangeMode(ValueChangeMode.LAZY);
        text.setValueChangeTimeout(2 * TextInput.TYPING_PAUSE_MILLIS);
        text.addValueChangeListener(typed -> {
            if (typed.isFromClient()) {
                take(typed.getValue());
            }
        });
        Upload upload = Uploads.of("Upload", (name, bytes) -> take(Text.decode(bytes)));
        upload.setDropAllowed(false);
        card = new Card("The " + kind.noun() + " file")
                .hint("What you change here changes in the form too. The command line and the API read the same file.")
                .actions(upload, download)
                .with(text);
    }

    @Override
    protected Card initContent() {
        return card;
    }

    /** Shows a text, and lets the form follow it if it can. */
    void take(String json) {
        text.setValue(json);
        following = true;
        try {
            problems = List.of();
            form.replace(kind.open(Json.parse(json)));
        } catch (InvalidInputException refused) {
            problems = refused.problems();
        } finally {
            following = false;
        }
        shown = form.tree();
        onChange.run();
    }

    /** Why the form cannot follow the text; nothing where it has. */
    List<Problem> problems() {
        return problems;
    }

    @Nullable
    String brokenText() {
        return problems.isEmpty() ? null : text.getValue();
    }

    /** Gives up the text, so that the tree is printed afresh. */
    void reset() {
        problems = List.of();
        shown = null;
    }

    void refresh(List<Problem> all) {
        if (following || !isVisible()) {
            return;
        }
        ObjectNode tree = form.tree();
        if (problems.isEmpty() && !tree.equals(shown)) {
            shown = tree;
            text.setValue(kind.print(tree));
        }
        text.setErrorMessage(all.isEmpty() ? "" : all.getFirst().message());
        text.setInvalid(!all.isEmpty());
        offerDownload(DownloadLink.stem(kind.name(tree)) + ".json");
    }

    /** The link stays while the name does, so that a click right after typing still finds it. */
    private void offerDownload(String name) {
        downloadText = text.getValue();
        if (!name.equals(downloadName)) {
            downloadName = name;
            DownloadLink link = new DownloadLink(
                    "Download",
                    name,
                    "application/json",
                    out -> out.write(downloadText.getBytes(StandardCharsets.UTF_8)));
            download.removeAll();
            download.add(Ui.styled(link, "button"));
        }
    }
}
