package dev.tacit.spatial;

import dev.tacit.api.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.operator.Operator;

/** An expression in x and y. A comparison is 1 where it holds and 0 elsewhere. Thread-safe. */
public final class Formula implements DoubleBinaryOperator {
    public static final int MAX_LENGTH = 20_000;
    public static final int MAX_NESTING = 200;

    private static final List<String> NAMES = List.of(
            "x", "y", "pi", "e", "sqrt", "exp", "ln", "log", "log10", "abs", "min", "max", "if", "pow", "sin", "cos",
            "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "floor", "ceil");
    private static final Pattern WORD = Pattern.compile("[\\d.]+(?:e[+-]?\\d+)?|(\\p{L}[\\p{L}\\d_]*)");
    private static final int COMPARISON = Operator.PRECEDENCE_ADDITION - 100;

    private static final List<Function> FUNCTIONS = List.of(
            function("ln", 1, a -> Math.log(a[0])),
            function("min", 2, a -> Math.min(a[0], a[1])),
            function("max", 2, a -> Math.max(a[0], a[1])),
            function("atan2", 2, a -> Math.atan2(a[0], a[1])),
            function("if", 3, a -> Double.isNaN(a[0]) ? a[0] : a[0] != 0 ? a[1] : a[2]));

    private static final List<Operator> OPERATORS = List.of(
            // The library's own division throws at 0, even in the branch that an "if" does not take.
            operator("/", Operator.PRECEDENCE_DIVISION, (a, b) -> a / b),
            operator("<", COMPARISON, (a, b) -> a < b ? 1 : 0),
            operator("<=", COMPARISON, (a, b) -> a <= b ? 1 : 0),
            operator(">", COMPARISON, (a, b) -> a > b ? 1 : 0),
            operator(">=", COMPARISON, (a, b) -> a >= b ? 1 : 0),
            operator("&", COMPARISON - 100, (a, b) -> a != 0 && b != 0 ? 1 : 0),
            operator("|", COMPARISON - 200, (a, b) -> a != 0 || b != 0 ? 1 : 0));

    /** Two comparisons with nothing between them to join them, once inner brackets are gone. */
    private static final Pattern CHAIN = Pattern.compile("[<>][^<>&|,]*+[<>]");

    private final Expression expression;

    private Formula(Expression expression) {
        this.expression = expression;
    }

    /** @throws IllegalArgumentException with the cause and the cure, if the text is no expression */
    public static Formula parse(String written) {
        if (written.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the expression has " + written.length()
                    + " characters, and the limit is " + MAX_LENGTH + ". Shorten it, or give a raster.");
        }
        String text = written.toLowerCase(Locale.ROOT)
                .replace("**", "^")
                .replace("&&", "&")
                .replace("||", "|")
                .replace("\u03c0", "pi")
                .replace('\u2212', '-')
                .replace('\u00d7', '*')
                .replaceAll("[\\h\\v]", " ");
        checkBrackets(text);
        checkNames(text);
        try {
            Expression expression = new ExpressionBuilder(text)
                    .variables("x", "y")
                    .functions(FUNCTIONS)
                    .operator(OPERATORS)
                    .implicitMultiplication(false)
                    .build();
            Formula formula = new Formula(expression);
            formula.applyAsDouble(1, 1);
            return formula;
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    "this is not a whole expression. Write it like \"2.5 * sin(pi * x) + y^2\", with a decimal point,"
                            + " and an operator between every two terms.",
                    e);
        }
    }

    /** NaN or infinite where the expression has no value. */
    @Override
    public synchronized double applyAsDouble(double x, double y) {
        try {
            return expression.setVariable("x", x).setVariable("y", y).evaluate();
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }

    private static void checkBrackets(String text) {
        Deque<StringBuilder> open = new ArrayDeque<>(List.of(new StringBuilder()));
        for (char c : ("(" + text + ")").toCharArray()) {
            if ("([{".indexOf(c) >= 0) {
                open.push(new StringBuilder());
            } else if (")]}".indexOf(c) < 0) {
                open.element().append(c);
            } else if (open.size() == 1) {
                throw new IllegalArgumentException("a bracket closes that was never opened. Pair the brackets.");
            } else if (CHAIN.matcher(open.pop()).find()) {
                throw new IllegalArgumentException("comparisons do not chain. Write \"1 < x & x < 2\".");
            }
            if (open.size() > MAX_NESTING + 2) {
                throw new IllegalArgumentException(
                        "brackets nest deeper than the limit of " + MAX_NESTING + ". Simplify the expression.");
            }
        }
        if (open.size() > 1) {
            throw new IllegalArgumentException("a bracket is never closed. Pair the brackets.");
        }
    }

    private static void checkNames(String text) {
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            String name = word.group(1);
            if (name != null && !NAMES.contains(name)) {
                throw new IllegalArgumentException("unknown name \"" + name + "\". " + Names.advice(name, NAMES));
            }
        }
    }

    private static Function function(String name, int arguments, ToDoubleFunction<double[]> body) {
        return new Function(name, arguments) {
            @Override
            public double apply(double... values) {
                return body.applyAsDouble(values);
            }
        };
    }

    private static Operator operator(String symbol, int precedence, DoubleBinaryOperator body) {
        return new Operator(symbol, 2, true, precedence) {
            @Override
            public double apply(double... values) {
                return body.applyAsDouble(values[0], values[1]);
            }
        };
    }
}
