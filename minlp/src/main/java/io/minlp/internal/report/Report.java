package io.minlp.internal.report;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import io.minlp.internal.iis.Iis;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lays out the page. It fetches nothing, and needs its script only to step through the iterates. */
public final class Report {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private final Markup page = new Markup();
    private final Answer answer;
    private final Outcome outcome;

    private Report(Answer answer) {
        this.answer = answer;
        this.outcome = answer.outcome();
    }

    /** The page of a solve that kept no trace, and so without the picture of its iterates. */
    public static String html(Answer answer) {
        return html(answer, answer.outcome().message(), null, new Trace(false));
    }

    /** The page of a solve, with the outcome's message as it is worded for the caller. */
    public static String html(Answer answer, String message, @Nullable Iis conflict, Trace trace) {
        Report report = new Report(answer);
        Markup page = report.page;
        page.trusted("<!DOCTYPE html>\n").open("html", "lang", "en");
        report.head();
        page.open("body");
        report.verdict(message);
        page.open("main");
        if (conflict != null) {
            report.conflict(conflict);
        }
        report.charts(trace);
        report.tables();
        page.close().open("script").trusted(resource("report.js")).close();
        return page.close().close() + "\n";
    }

    private void head() {
        page.open("head").empty("meta", "charset", "utf-8");
        page.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        page.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
        page.element("title", answer.problem().name() + " · minlp");
        page.open("style").trusted(resource("report.css")).close().close();
    }

    private void verdict(String message) {
        Problem problem = answer.problem();
        String status = Text.key(outcome.status());
        page.open("header").element("h1", problem.name());
        page.element("span", Text.words(outcome.status()), "id", "status", "class", status);
        page.element("p", (problem.objective().maximize() ? "Maximise over " : "Minimise over ") + Text.size(problem));
        page.close().open("dl");
        boolean found = outcome.point() != null;
        String violation = "worst violation " + Text.number(answer.violation(), 2);
        tile("Objective", Text.number(outcome.objective()), found ? violation : "no feasible point");
        tile(
                "Bound",
                Text.number(outcome.bound()),
                Double.isFinite(answer.gap()) ? "gap " + Text.percent(answer.gap()) : "");
        tile(
                "Convexity",
                outcome.isConvexityChecked() ? Text.key(outcome.convexity()) : "not checked",
                switch (outcome.convexity()) {
                    case PROVEN -> "so the verdict holds";
                    case ASSUMED ->
                        outcome.isConvexityChecked() ? "the verdict rests on it" : "the solve stopped first";
                    case DISPROVED -> "so there is no bound";
                });
        tile("Work", Text.count(outcome.nodes(), "node"), Text.count(outcome.iterations(), "iteration"));
        tile(
                "Time",
                Text.seconds(answer.seconds()),
                found ? "first point at " + Text.seconds(answer.secondsToFirstPoint()) : "");
        page.close();
        if (!message.isEmpty()) {
            page.element("p", message, "id", "message");
        }
    }

    private void tile(String label, String value, String detail) {
        page.open("div")
                .element("dt", label)
                .element("dd", value)
                .element("dd", detail, "class", "note")
                .close();
    }

    private void conflict(Iis conflict) {
        section("Conflict").element("p", conflict.headline()).open("ul", "id", "conflict", "class", "scroll");
        conflict.names(answer.problem()).forEach(name -> page.element("li", name));
        page.close().close();
    }

    private void charts(Trace trace) {
        if (trace.isOn()) {
            new RegionChart(section("Region, cuts and iterates"), answer, trace).draw();
            page.close();
        }
        if (BoundsChart.hasData(answer)) {
            BoundsChart.draw(section("Bounds over time"), answer);
            page.close();
        }
    }

    private void tables() {
        double[] point = outcome.point();
        if (point != null) {
            new Tables(section("Solution"), answer).variables(point);
            page.close();
        }
        if (point != null && !answer.problem().rows().isEmpty()) {
            new Tables(section("Constraints"), answer).constraints(point);
            page.close();
        }
        new Tables(section("Where the time went"), answer).components();
        page.close();
    }

    private Markup section(String heading) {
        return page.open("section").element("h2", heading);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException exception) {
            throw new UncheckedIOException(exception);
        }
    }
}
