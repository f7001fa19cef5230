package smpclab.ui;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;

/** The page that all views live in. Vaadin's components keep their base styles, which our tokens colour. */
@Push
public final class AppShell implements AppShellConfigurator {
    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle("SMPC Lab");
        settings.addLink("stylesheet", "lab/lab.css");
        settings.addLink("icon", "lab/icon.svg");
    }
}
