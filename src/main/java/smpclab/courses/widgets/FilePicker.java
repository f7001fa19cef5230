package smpclab.courses.widgets;

import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.component.upload.UploadI18N;
import java.io.InputStream;
import java.util.function.Consumer;
import smpclab.formats.text.FileLimit;
import smpclab.ui.Background;
import smpclab.ui.Notifications;

/** Takes one file at a time, up to the lab's size limit. */
public final class FilePicker extends Upload {

    /** What the reader throws is shown as a notification. */
    public FilePicker(String button, Consumer<byte[]> reader) {
        setUploadHandler(event -> {
            byte[] file;
            try (InputStream in = event.getInputStream()) {
                file = in.readNBytes(FileLimit.BYTES + 1);
            }
            Background.update(event.getUI(), () -> {
                clearFileList();
                reader.accept(file);
            });
        });
        setMaxFiles(1);
        setMaxFileSize(FileLimit.BYTES);
        setI18n(new UploadI18N()
                .setAddFiles(new UploadI18N.AddFiles().setOne(button))
                .setDropFiles(new UploadI18N.DropFiles().setOne("or drop it here"))
                .setError(new UploadI18N.Error().setFileIsTooBig("The file is beyond the limit of 20 MB.")));
        addFileRejectedListener(rejected -> Notifications.error(rejected.getErrorMessage()));
    }
}
