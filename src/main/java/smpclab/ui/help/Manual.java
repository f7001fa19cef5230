package smpclab.ui.help;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** The pages of docs/, in reading order. */
@Lazy
@Component
class Manual {
    private static final List<String> ORDER = List.of(
            "first-steps",
            "results",
            "calibration",
            "import",
            "equations",
            "prices",
            "own-controller",
            "method",
            "archive",
            "sharing",
            "teaching",
            "accounts",
            "files",
            "commands",
            "api",
            "server",
            "performance",
            "architecture");

    private final List<HelpPage> pages = new ArrayList<>();

    Manual(ResourcePatternResolver resources) throws IOException {
        for (Resource file : resources.getResources("classpath*:docs/*.md")) {
            String name = StringUtils.stripFilenameExtension(Objects.requireNonNull(file.getFilename()));
            pages.add(HelpPage.parse(name, file.getContentAsString(StandardCharsets.UTF_8)));
        }
        pages.sort(Comparator.comparingInt(
                page -> ORDER.contains(page.name()) ? ORDER.indexOf(page.name()) : ORDER.size()));
    }

    List<HelpPage> pages() {
        return List.copyOf(pages);
    }
}
