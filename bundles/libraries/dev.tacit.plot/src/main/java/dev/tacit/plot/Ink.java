package dev.tacit.plot;

/** Colours for lines and marks: Okabe and Ito's set, which colour-blind readers can tell apart, and greys. */
public enum Ink {
    BLUE("#0072b2"),
    RED("#d55e00"),
    GREEN("#009e73"),
    ORANGE("#e69f00"),
    PURPLE("#cc79a7"),
    SKY("#56b4e9"),
    GREY("#767676"),
    BLACK("#1a1a1a"),
    WHITE("#ffffff");

    private final String code;

    Ink(String code) {
        this.code = code;
    }

    /** The colour for the i-th of several series. */
    public static Ink of(int i) {
        return values()[i % WHITE.ordinal()];
    }

    String code() {
        return code;
    }
}
