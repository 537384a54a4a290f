use super::*;

fn parse(text: &str) -> Result<Formula, Refusal> {
    Formula::parse(text, &[Variable::Stock, Variable::Progress], "f")
}

#[test]
fn follows_the_usual_precedence() {
    for (text, value) in [
        ("1 + 2*n ", 7.0),
        ("-n^2", -9.0),
        ("2^n**2", 512.0),
        ("2^-1", 0.5),
        ("12/n/2 - 1 - 1", 0.0),
        ("max(n, 2×ξ) − .5e1", 3.0),
        ("if(n >= 3, 10, ln(-1)) + (n < 3)", 10.0),
    ] {
        assert_eq!(parse(text).unwrap().at(3.0, 4.0, 0.0), value, "{text}");
    }
}

#[test]
fn reads_paper_and_spreadsheets_and_writes_the_plain_spelling() {
    for (typed, plain, value) in [
        ("abs(n)+50*(0<n<3)", "abs(n) + 50*((0 < n)*(n < 3))", 3.0),
        ("0 ≤ n ≤ 3 < ξ", "(0 <= n)*(n <= 3)*(3 < xi)", 1.0),
        ("2n + 2 abs(n)", "2*n + 2*abs(n)", 12.0),
        ("n(n+1)(n-1)", "n*(n + 1)*(n - 1)", 24.0),
        ("-2n² + n⁻¹n", "-2*n^2 + n^-1*n", -17.0),
        ("2|n| + ||n|-5|", "2*abs(n) + abs(abs(n) - 5)", 8.0),
        ("2⋅n ÷ 3", "2*n/3", 2.0),
        ("MAX(N,-2*N)", "max(n, -2*n)", 3.0),
        ("max(1,5*n,-2*n)", "max(max(1, 5*n), -2*n)", 15.0),
        ("½ｎ＋１", "0.5*n + 1", 2.5),
        ("n=0", "n == 0", 0.0),
        ("n<>0", "((n == 0) == 0)", 1.0),
        ("50%*n", "0.5*n", 1.5),
        ("=IF(n<0;-10*n;1,5*n)", "if(n < 0, -10*n, 1.5*n)", 4.5),
        (
            "=WENN(UND(n>0;n<2);1;POTENZ(n;2))",
            "if(if(n > 0, if(n < 2, 1, 0), 0), 1, pow(n, 2))",
            9.0,
        ),
        ("or(n<0, not(n=2))", "if(n < 0, 1, if(((n == 2) == 0), 1, 0))", 1.0),
        ("2,5*n + abs(0,5)", "2.5*n + abs(0.5)", 8.0),
        ("L(n) = $2*max{n, 0} + √ξ", "2*max(n, 0) + sqrt(xi)", 8.0),
        ("2^{nξ}", "2^(n*xi)", 4096.0),
    ] {
        let formula = parse(typed).unwrap_or_else(|refusal| panic!("{typed}: {refusal}"));
        assert_eq!((formula.text(), formula.at(3.0, 4.0, 0.0)), (plain, value), "{typed}");
    }
}

#[test]
fn reads_positive_and_negative_parts() {
    for text in [
        "2*n^+ + 5*n^-",
        "5n^-+2n^+",
        "2n⁺+5n⁻",
        "2 n^{+} + 5 n^{-}",
        "2(n)₊ + 5(-n)^+",
        "5*n^+ - 3*n^+ + 5*n^-*1",
        "2√(n⁺²) + 5*max(n^-, 0)",
    ] {
        let formula = parse(text).unwrap_or_else(|refusal| panic!("{text}: {refusal}"));
        assert_eq!([3.0, -3.0].map(|n| formula.at(n, 0.0, 0.0)), [6.0, 15.0], "{text}");
    }
    for text in ["n^+2", "n^- 1", "n^-(1)", "n^--1", "2^-n", "2^-.5"] {
        assert_eq!(parse(text).unwrap().text(), text);
    }
}

#[test]
fn spreadsheet_functions_keep_their_meaning_on_both_sides_of_zero() {
    for (text, values) in [
        ("=CEILING(n/3,1)", [3.0, -2.0]),
        ("FLOOR(n,5)", [5.0, -10.0]),
        ("1/ceil(n, 2 + 2)", [0.125, -0.25]),
        ("=ROUND(n/2,0)", [4.0, -4.0]),
        ("round(n/3, 1)", [2.3, -2.3]),
        ("round(n, -1)", [10.0, -10.0]),
        ("=AUFRUNDEN(n/3;0)", [3.0, -3.0]),
        ("=ROUNDUP(n/3,1)", [2.4, -2.4]),
        ("=ROUNDDOWN(n/9,1)", [0.7, -0.7]),
        ("trunc(n/2)", [3.0, -3.0]),
        ("=INT(n/2)", [3.0, -4.0]),
        ("2*MOD(n,5)", [4.0, 6.0]),
        ("-sign(n)^3", [-1.0, 1.0]),
        ("2*SUM(n, n>0, 1)", [18.0, -12.0]),
        ("log(|n| + 1, 2) + log2(4)", [5.0, 5.0]),
        ("=IF(n>0,TRUE,FALSE())", [1.0, 0.0]),
    ] {
        let formula = parse(text).unwrap_or_else(|refusal| panic!("{text}: {refusal}"));
        assert_eq!([7.0, -7.0].map(|n| formula.at(n, 0.0, 0.0)), values, "{text}");
    }
}

#[test]
fn a_plain_formula_keeps_its_text() {
    for text in ["max(0,5*n)", "2.×ξ**2  − (+n)", "(0<n)==(n<3)", "log(1E3)", "n>0==1"] {
        assert_eq!(parse(text).unwrap().text(), text);
    }
}

#[test]
fn a_syntax_error_shows_its_place() {
    for (text, position, cause) in [
        ("2*(n", 5, "formula ends"),
        ("ξ + alpha", 5, "“alpha” is not known"),
        ("n 2", 3, "an operator"),
        ("max(n)", 6, "expected “,”"),
        ("if(n<0,-10*n,1,5*n)", 15, "with a point"),
        ("max(1,5*n, -2*n)", 6, "ambiguous"),
        ("1,500*n", 1, "ambiguous"),
        ("1/2n", 4, "ambiguous"),
        ("e^2ξ", 4, "ambiguous"),
        ("√2n", 3, "ambiguous"),
        ("=-n^2", 2, "spreadsheet"),
        ("=2^n^2", 5, "spreadsheet"),
        ("=LOG(n)", 2, "log10"),
        ("=LOG(n+1,2)", 9, "ambiguous"),
        ("ceil(n/3,1)", 9, "ambiguous"),
        ("int(n)", 1, "floor or trunc"),
        ("mod(n)", 6, "expected “,”"),
        ("0<n==2", 6, "ambiguous"),
        ("n<0 || n>5 || n==2", 5, "or("),
        ("n>0 and (n<5)", 5, "and(a, b)"),
        ("n%2", 2, "an operator"),
        ("[n)", 3, "expected “]”"),
    ] {
        let refusal = parse(text).unwrap_err();
        assert_eq!(refusal.position, Some(position), "{text}");
        assert!(refusal.cause.contains(cause), "{refusal}");
    }
}

#[test]
fn length_and_nesting_are_limited() {
    assert!(parse(&"n+".repeat(300)).unwrap_err().cause.contains("limit is 500"));
    let doubling = format!("{}n{}", "(0<".repeat(30), "<1)".repeat(30));
    assert!(parse(&doubling).unwrap_err().cause.contains("limit is 500"));
    let tripling = format!("{}n{}", "round(".repeat(30), ")".repeat(30));
    assert!(parse(&tripling).unwrap_err().cause.contains("limit is 500"));
    for opener in ["(", "-", "abs(", "2^"] {
        assert!(parse(&opener.repeat(100)).unwrap_err().cause.contains("nesting"));
    }
}

#[test]
fn max_does_not_hide_an_undefined_value() {
    assert!(parse("max(0, sqrt(n))").unwrap().at(-1.0, 0.0, 0.0).is_nan());
}

#[test]
fn knows_what_can_jump_or_kink() {
    for text in ["2.5*exp(xi/2)", "xi^2 + 2^xi", "if(n<0, xi, abs(n))", "max(n, 1)*xi"] {
        assert!(parse(text).unwrap().is_smooth_in(Variable::Progress), "{text}");
    }
    for text in ["if(xi, 1, 2)", "1 + (n < xi)", "exp(|xi|)", "xi^1.5", "xi^n", "min(1, 2, xi)"] {
        assert!(!parse(text).unwrap().is_smooth_in(Variable::Progress), "{text}");
    }
}
