package smpclab.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.RouteBaseData;
import com.vaadin.flow.router.RouteData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.ui.Routes;

/** Tries every route, page and download as every kind of caller. Each feature keeps its rows in an {@link AccessRows}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessTest {
    private final Map<Row, Set<Caller>> table = new LinkedHashMap<>();
    private Visits visits;

    @BeforeAll
    void collectRows() throws ClassNotFoundException {
        visits = new Visits();
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AssignableTypeFilter(AccessRows.class));
        for (BeanDefinition found : scanner.findCandidateComponents("smpclab")) {
            var feature = (AccessRows) BeanUtils.instantiateClass(Class.forName(found.getBeanClassName()));
            feature.rows().forEach(row -> table.put(row, feature.callers()));
        }
    }

    @AfterAll
    void closePages() {
        visits.close();
    }

    @Test
    void everyRouteIsInTheTable() {
        List<String> mapped = TestLab.context().getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream())
                .flatMap(AccessTest::mappings)
                .toList();
        Set<String> tried = table.keySet().stream().map(Row::mapping).collect(Collectors.toSet());

        assertThat(mapped).contains("POST /api/v1/jobs");
        assertThat(mapped.stream().filter(mapping -> !tried.contains(mapping)))
                .as("routes with no row")
                .isEmpty();
    }

    @Test
    void everyPageIsInTheTable() {
        List<String> tried = table.keySet().stream()
                .filter(Row::isPage)
                .map(row -> new Location(row.path()).getPath())
                .toList();
        List<RouteBaseData<?>> pages = new ArrayList<>();
        for (RouteData page : visits.routes().getAvailableRoutes()) {
            pages.add(page);
            pages.addAll(page.getRouteAliases());
        }

        assertThat(pages).isNotEmpty();
        assertThat(pages.stream()
                        .filter(page -> tried.stream().noneMatch(path -> reaches(path, page)))
                        .map(RouteBaseData::getTemplate))
                .as("pages with no row")
                .isEmpty();
    }

    @Test
    void findsTheDownloadsThatAPageOffers() {
        Http owner = Caller.OWNER.withSession();

        List<String> downloads =
                visits.open(owner, Routes.result(Fixtures.privateResult())).downloads();

        assertThat(downloads)
                .map(link -> owner.get(link).header("Content-Disposition"))
                .anyMatch(name -> name.contains(".csv"));
    }

    @TestFactory
    Stream<DynamicTest> eachCallerGetsWhatTheTableSays() {
        return table.entrySet().stream()
                .map(entry -> DynamicTest.dynamicTest(
                        entry.getKey().toString(),
                        () -> assertSoftly(
                                softly -> entry.getValue().forEach(caller -> check(entry.getKey(), caller, softly)))));
    }

    private void check(Row row, Caller caller, SoftAssertions softly) {
        Visits.Visit visit = row.isPage() ? visits.open(caller.withSession(), row.path()) : call(row, caller);
        softly.assertThat(visit.status())
                .as("%s as %s%s", row, caller, row.isPage() ? "" : ": " + StringUtils.truncate(visit.text(), 300))
                .isEqualTo(row.status(caller));
        row.texts()
                .forEach((text, readers) -> softly.assertThat(visit.text().contains(text))
                        .as("whether %s shows “%s” to %s", row, text, caller)
                        .isEqualTo(readers.contains(caller)));
        if (row.isPage() && caller == Caller.STRANGER && visit.status() == 200) {
            softly.assertThat(caller.withSession().get("/" + row.path()).status())
                    .as("%s typed in by a stranger", row)
                    .isEqualTo(200);
        }
        Caller outsider = caller == Caller.STRANGER ? Caller.OTHER_USER : Caller.STRANGER;
        for (String download : visit.downloads()) {
            softly.assertThat(caller.withSession().get(download).status())
                    .as("%s of %s as %s", download, row, caller)
                    .isEqualTo(200);
            softly.assertThat(outsider.withSession().get(download).status())
                    .as("%s of %s in another's hands", download, row)
                    .isIn(403, 404);
        }
    }

    private static Visits.Visit call(Row row, Caller caller) {
        Http.Reply reply = row.send(caller);
        if (row.mapping().contains(" /api/") && reply.status() >= 400) {
            assertThat(reply.header("Content-Type")).as("%s as %s", row, caller).startsWith("application/problem+json");
        }
        return new Visits.Visit(reply.status(), reply.text(), List.of());
    }

    private static Stream<String> mappings(RequestMappingInfo info) {
        Set<RequestMethod> methods = info.getMethodsCondition().getMethods();
        return (methods.isEmpty() ? Stream.of(RequestMethod.GET) : methods.stream())
                .flatMap(method -> info.getPatternValues().stream().map(pattern -> method + " " + pattern));
    }

    // One view may have several addresses, and each needs its row.
    private boolean reaches(String path, RouteBaseData<?> page) {
        String shape = ("/" + page.getTemplate())
                .replaceAll("\\([^/]*\\)", "")
                .replaceAll("/:\\w+\\*", "(/.*)?")
                .replaceAll("/:\\w+\\?", "(/[^/]+)?")
                .replaceAll("/:\\w+", "/[^/]+");
        return ("/" + path).matches(shape) && visits.viewAt(path).equals(Optional.of(page.getNavigationTarget()));
    }
}
