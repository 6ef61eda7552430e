package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.store.StoredRun;
import java.util.List;
import java.util.regex.Pattern;

/** Phrases with numbers in them. */
final class PagePhrases {
    /** The folders of an absolute path. A unit such as m/d and a date have no slash in front. */
    private static final Pattern FOLDERS =
            Pattern.compile("(?<![^\\s\"'(\\[=])(?:~?|[A-Za-z]:)[/\\\\](?:[^\\s/\\\\\"',]++[/\\\\]){1,40}");

    private PagePhrases() {}

    /** The page is handed to others, so a file goes by its name alone. */
    static String withoutFolders(String text) {
        return FOLDERS.matcher(text).replaceAll("");
    }

    static List<String> withoutFolders(List<String> texts) {
        return texts.stream().map(PagePhrases::withoutFolders).toList();
    }

    /** No count of draws shows that something is certain, so the ends are given as bounds. */
    static String chance(double probability, double error, double effectiveDraws) {
        if (probability > 0 && probability < 1) {
            String give = error > 0 ? " \u00b1 " + Numbers.within(100 * error, 100 * error) + "%" : "";
            return Numbers.within(100 * probability, 100 * error, 1) + "%" + give;
        }
        // The rule of three: a 95% bound where an event was never seen.
        double bound = 300 / effectiveDraws;
        if (!(bound < 100)) {
            return "not known from so few draws";
        }
        return probability <= 0
                ? "under " + Numbers.within(bound, bound) + "%"
                : "over " + Numbers.within(100 - bound, bound) + "%";
    }

    /** "The first 12 of 30 are shown. ", or nothing where all are. */
    static String first(int shown, int all) {
        return shown < all ? " The first " + shown + " of " + Numbers.count(all) + " are shown." : "";
    }

    static String labelled(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** A value of a quantity, to the digits that its interval allows. */
    static String value(double value, CentralRange range) {
        double spread = range.width() / (2 * CentralRange.Z);
        return Numbers.within(value, spread, Numbers.excludesZero(range.low(), range.high()) ? 2 : 0);
    }

    static String interval(CentralRange range) {
        return range.known() ? value(range.low(), range) + " to " + value(range.high(), range) : "not known";
    }

    /** A whole percentage that never claims all. */
    static String share(double share) {
        return share > 0.99 ? "over 99%" : Math.round(100 * share) + "%";
    }

    static String counted(long count, String thing) {
        return Numbers.count(count) + " " + thing + (count == 1 ? "" : "s");
    }

    /** The date, or else the time, or nothing. */
    static String when(String date, double time, String unit) {
        if (!date.isEmpty()) {
            return date.replace('T', ' ');
        }
        return Double.isNaN(time) ? "" : ("time " + Numbers.plain(time) + " " + unit).strip();
    }

    /** Why something cannot be shown. */
    static String lack(StoredRun run, String usually) {
        return run.manifest().format() == 1 ? "the folder is of format 1, which holds too little" : usually;
    }

    /** For a caption. */
    static String priorBand(StoredRun run) {
        return CentralRange.ofPrior(run, 0).known()
                ? " Grey is the 90% interval before the readings, from "
                        + counted(run.prior().outputs().size(), "run") + " of the prior. It may reach beyond the panel."
                : " There is no prior band, because " + noPrior(run) + ".";
    }

    static String noPrior(StoredRun run) {
        return lack(run, "too few model runs went on the prior (the study's report.prior_runs asks for more)");
    }

    /** The first few, as "a, b, c and 7 more". */
    static String listed(List<String> names, int most) {
        int last = Math.min(most, names.size() - 1);
        return last == 0
                ? names.get(0)
                : String.join(", ", names.subList(0, last)) + " and "
                        + (last == names.size() - 1 ? names.get(last) : Numbers.count(names.size() - last) + " more");
    }
}
