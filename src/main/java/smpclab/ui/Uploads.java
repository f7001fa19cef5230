package smpclab.ui;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadHandler;
import java.util.function.BiConsumer;
import smpclab.engine.model.InvalidInputException;
import smpclab.formats.text.FileLimit;

/** A button that takes files from the user's machine. */
public final class Uploads {

    private Uploads() {}

    /** The receiver gets each file's name and bytes, on the page's thread. */
    public static Upload of(String text, BiConsumer<String, byte[]> receiver) {
        Upload upload = new Upload();
        upload.setUploadHandler((UploadHandler) event -> {
            try {
                byte[] bytes = FileLimit.read(event.getInputStream());
                Background.update(event.getUI(), () -> receiver.accept(event.getFileName(), bytes));
            } catch (InvalidInputException tooLarge) {
                Background.update(event.getUI(), () -> Notifications.error(tooLarge));
            }
        });
        upload.setUploadButton(new Button(text));
        upload.setMaxFileSize((int) FileLimit.BYTES);
        upload.addFileRejectedListener(rejected -> Notifications.error(rejected.getFileName()
                + " is larger than the limit of 20 MB. Save only what the lab needs in a file of its own."));
        upload.addAllFinishedListener(finished -> upload.clearFileList());
        return upload;
    }
}
