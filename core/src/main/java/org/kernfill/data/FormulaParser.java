package org.kernfill.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Term.Transform;
import org.kernfill.internal.origin.Quoted;

/** Reads one formula, left to right. Terms do not nest, so there is no recursion to overflow. */
final class FormulaParser {
    private static final int END = -1;
    private static final String BACKTICKS = "a column name with spaces or symbols goes in `backticks`";

    private final String text;
    private final List<Term> terms = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private int position;
    private int dotPosition = -1;
    private boolean intercept = true;

    FormulaParser(String text) {
        this.text = text.strip();
    }

    Formula parse() {
        if (text.indexOf('~') < 0) {
            throw refusal("has no ~; write it as 'response ~ term + term', in quotes on a command line");
        }
        Term response = peek() == '~' ? null : term();
        if (!take('~')) {
            throw peek() == '+' ? refusal("has more than one response; keep one left of the ~") : unexpected("~");
        }
        boolean subtract = take('-');
        do {
            summand(subtract);
            subtract = peek() == '-';
        } while (take('+') || take('-'));
        Term modifier = take('|') ? term() : null;
        if (peek() != END) {
            throw modifier != null && peek() == '+'
                    ? refusal("has more than one term after |; coefficients vary with one column")
                    : unexpected("+ or the end");
        }
        checkWhole(modifier);
        return new Formula(text, response, terms, modifier, intercept, dotPosition, leftOut);
    }

    private void checkWhole(@Nullable Term modifier) {
        if (dotPosition < 0 && !leftOut.isEmpty()) {
            throw refusal("subtracts " + Quoted.bare(leftOut.get(0)) + ", but - only takes columns out of a dot; "
                    + BACKTICKS);
        }
        if (terms.isEmpty() && dotPosition < 0 && (modifier == null || !intercept)) {
            throw refusal("has no covariate; name a column right of the ~");
        }
    }

    private void summand(boolean subtract) {
        peek();
        int start = position;
        String word = bareWord();
        if (word.equals("0") || word.equals("1")) {
            intercept = word.equals("1") != subtract;
        } else if (word.equals(".") && !subtract) {
            if (dotPosition >= 0) {
                throw refusal("has two dots; one stands for every other column");
            }
            dotPosition = terms.size();
        } else {
            position = start;
            if (subtract) {
                leftOut.add(columnName());
            } else {
                terms.add(term());
            }
        }
    }

    private Term term() {
        boolean quoted = peek() == '`';
        int start = position;
        String word = columnName();
        int end = position;
        if (quoted || !take('(')) {
            return new Term(text.substring(start, end), word, Transform.NONE, List.of());
        }
        Transform transform = transform(word);
        String column = columnName();
        if (peek() == '(') {
            throw refusal("nests one function in another; compute that column beforehand");
        }
        List<String> order = transform == Transform.ORDERED && take(':') ? order() : List.of();
        if (!take(')')) {
            throw transform == Transform.ORDERED && peek() == ','
                    ? refusal("has a comma in ordered(); state an order as ordered(column: low < medium < high)")
                    : unexpected(")");
        }
        return new Term(text.substring(start, position), column, transform, order);
    }

    private Transform transform(String function) {
        return switch (function.toLowerCase(Locale.ROOT)) {
            case "log" -> Transform.LOG;
            case "log1p" -> Transform.LOG1P;
            case "sqrt" -> Transform.SQRT;
            case "factor" -> Transform.FACTOR;
            case "ordered" -> Transform.ORDERED;
            default ->
                throw refusal("has the unknown function " + Quoted.bare(function)
                        + "(); use log, log1p, sqrt, factor or ordered, and note that " + BACKTICKS);
        };
    }

    private List<String> order() {
        List<String> labels = new ArrayList<>();
        do {
            String label = peek() == '`' ? backticked() : bareLabel();
            if (labels.contains(label)) {
                throw refusal("lists the level '" + Quoted.bare(label) + "' twice; list it once");
            }
            labels.add(label);
        } while (take('<'));
        return labels;
    }

    private String bareLabel() {
        int start = position;
        while (position < text.length() && "<()`".indexOf(text.charAt(position)) < 0) {
            position++;
        }
        if (position == start) {
            throw unexpected("a level");
        }
        return text.substring(start, position).strip();
    }

    private String columnName() {
        if (peek() == '`') {
            return backticked();
        }
        int start = position;
        String word = bareWord();
        if (word.isEmpty() || word.equals(".")) {
            position = start;
            throw unexpected("a column name");
        }
        return word;
    }

    /** A doubled backtick stands for one. */
    private String backticked() {
        StringBuilder name = new StringBuilder();
        while (true) {
            int close = text.indexOf('`', position + 1);
            if (close < 0) {
                throw refusal("has a backtick that is never closed; add the second one");
            }
            name.append(text, position + 1, close);
            position = close + 1;
            if (!text.startsWith("`", position)) {
                return name.toString();
            }
            name.append('`');
        }
    }

    private String bareWord() {
        int start = position;
        while (position < text.length() && Names.isBare(text.charAt(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    private boolean take(char symbol) {
        boolean found = peek() == symbol;
        if (found) {
            position++;
        }
        return found;
    }

    /** Skips spaces, and gives the next character. */
    private int peek() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : END;
    }

    private InvalidInputException unexpected(String expected) {
        int next = peek();
        if (next == END) {
            return refusal("ends where " + expected + " should follow");
        }
        String hint = next == '*' || next == ':'
                ? "join terms with +, since a product kernel already lets them interact"
                : BACKTICKS;
        return refusal("has '" + Quoted.bare(Character.toString(text.codePointAt(position))) + "' at character "
                + (position + 1) + " where " + expected + " should be; " + hint);
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException("The formula '" + Quoted.bare(text) + "' " + cause + ".");
    }
}
