//! Grammars in BNF, EBNF and ABNF derive the texts that their standards say.

use std::collections::BTreeSet;

use bijecta_core::{Stream, random};
use bijecta_spec::Syntax::{Abnf, Ebnf};
use bijecta_spec::{Grammar, Spec, SpecError, Syntax, Term, WordError, WordReader};

fn build(syntax: Syntax, rules: &str) -> Result<Spec, SpecError> {
    Grammar::parse(rules, syntax)?.build()
}

fn derives(reader: &WordReader, text: &str) -> bool {
    !matches!(reader.read(text), Err(WordError::Foreign(_)))
}

#[track_caller]
fn assert_texts(syntax: Syntax, rules: &str, members: &[&str], others: &[&str]) {
    let spec = build(syntax, rules).unwrap_or_else(|error| panic!("{rules}: {error}"));
    assert_eq!(spec.warnings(), [], "{rules}");
    let reader = WordReader::new(&spec);
    for text in members {
        let term = reader.read(text).unwrap_or_else(|error| panic!("{rules}: {text:?}: {error}"));
        assert_eq!(
            (term.word().to_string(), term.size()),
            (text.to_string(), text.chars().count())
        );
        assert_eq!(Term::parse(&spec, &term.to_string()).as_ref(), Ok(&term));
        assert_eq!(Term::parse_dot(&spec, &term.dot().to_string()).as_ref(), Ok(&term));
    }
    for text in others {
        assert!(!derives(&reader, text), "{rules} derives {text:?}");
    }
}

#[track_caller]
fn assert_refused(syntax: Syntax, rules: &str, position: (usize, usize), cause: &str) {
    let error = build(syntax, rules).unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
    assert_eq!(error.position(), Some(position), "{error}");
}

#[test]
fn abnf() {
    assert_texts(Abnf, r#"a = "Ok" %s"Ok" %i"x-""#, &["OKOkx-", "okOkX-"], &["okokx-"]);
    assert_texts(Abnf, "a = %x41.42 %d48-57 %b1100001 %X1f600", &["AB7a😀"], &["ab7a😀"]);
    assert_texts(Abnf, "a = 2*3BIT 2SP *1CRLF [HEXDIG]", &["01  ", "011  \r\nf"], &["0  ", "01 "]);
    assert_texts(Abnf, "a = %xD7FF-E000 / %xD800", &["\u{d7ff}", "\u{e000}"], &["\u{e001}"]);
    let pasted = "   List = Item  ; a comment = \"x\r\n\
                  \r\nAuthor   Standards Track   [Page 7]\n\x0c\nRFC 0000    Title    May 2000\n\n\
                  \x20    / list \";\" item 0<prose>\n   item = char\n   char = %x61\n   item =/ <DIGIT>\n";
    assert_texts(Abnf, pasted, &["a", "a;1;a"], &["b", "a;"]);
}

#[test]
fn the_spelling_of_the_w3c() {
    let rules = r#"
        [1]  Tag   ::= '<' Name (S Name '=' Value)* '/'? '>'  [WFC: Unique Att Spec]
        [2]  S     ::= (#x20 | #x9)+       /* blanks */
        [3a] Name  ::= [a-zA-Z_] [-a-z0-9#xB7]*
        [4]  Value ::= '"' [^<&"]* '"' | "'" (Char - "'")* "'" | '\'
        [5]  Char  ::= #xA | [#x20-#xD7FF] | [#x10000-#x10FFFF]"#;
    let members = ["<a/>", "<B-1·\tc=\"'é\" d='\"\n😀' e=\\>"];
    assert_texts(Ebnf, rules, &members, &["<1>", "<a b='''>", "<a b=\"&\">"]);
    assert_texts(Ebnf, r#"n = [0-9]+ ([eE] [+-]? [0-9]{1,2})?"#, &["1", "1E-07"], &["1e123"]);
    assert_texts(Ebnf, r#"q ::= ["'] 'a'..'c' ['"]"#, &["'a'", "\"c'"], &["a", "'d'"]);
}

#[test]
fn the_spellings_of_iso_and_wirth() {
    let iso = r#"(* numbers *)
        signed number = ["-"], digit excluding zero, {digit}, [".", 2 * digit], {"!"}- ;
        digit excluding zero = digit - "0" ;
        digit = "0" | "1" / "2" ."#;
    assert_texts(Ebnf, iso, &["-10.02!", "2!!"], &["01!", "1", "1.0!"]);
    let wirth =
        "list = \"[\" [item {\",\" item}] \"]\" .\nitem = [sign] \"1\" | list .\nsign = \"+\" | .";
    assert_texts(Ebnf, wirth, &["[]", "[+1,[]]"], &["[s1]", "[,]"]);
}

#[test]
fn bnf() {
    let bare =
        "<sum> ::= <a term> | <sum> + <a term>\n<a term> ::= 0 | ( <sum> )\n<a term> ::= <= ε";
    assert_texts(Ebnf, bare, &["0+(<=+0)"], &["0 + 0", "()"]);
    let quoted = "<s> ::= | \"(\" <s> \")\" <s> ; balanced\n<s> ::=\n  | \"a b\" [<s>] \"c\"";
    assert!(derives(&WordReader::new(&build(Ebnf, quoted).unwrap()), "(a b()c)()"));
}

#[test]
fn a_semicolon_opens_a_comment_in_bnf_unless_it_parts_two_rules() {
    assert_texts(Ebnf, "; letters\n<a> ::= 'x'\n; <a> ::= 'y'", &["x"], &["y"]);
    assert_texts(Ebnf, "; letters\n<a> ::= x\n; <a> ::= y", &["x"], &["y"]);
    assert_texts(Ebnf, "<a> = 'x'; <a> = 'y'; or 'z'", &["x", "y"], &["z"]);
    assert_texts(Ebnf, "<a> := 'x' ; as in y := 1", &["x"], &["y"]);
}

#[test]
fn brackets_round_a_rule_of_one_letter_or_a_count_are_an_option() {
    assert_texts(Ebnf, "S ::= 'a' [S] 'b'", &["ab", "aabb"], &["aSb"]);
    assert_texts(Ebnf, "a = 'x', [2*'y'], [2*b]; b = 'z';", &["x", "xyyzz"], &["x2b"]);
    assert_texts(Ebnf, "n ::= [0*x]+ | [0123456789*#AB]", &["0*x", "#"], &[""]);
    assert!(derives(&WordReader::new(&build(Ebnf, "e ::= [0-1] [e] [0-1]").unwrap()), "0e1"));
}

#[test]
fn notation_without_quotes_is_read_where_it_is_certain() {
    for digits in ["0 | 1 | ... | 9", "0|…|9", "0..9", "0 ... 8 | 9 /* any digit */"] {
        assert_texts(Ebnf, &format!("<d> ::= {digits}"), &["0", "2", "8", "9"], &["...", "0..9"]);
    }
    for empty in ["ϵ", "epsilon", "/* empty */"] {
        assert_texts(Ebnf, &format!("<s> ::= a <s> | {empty}"), &["", "aa"], &[empty]);
    }
    assert_texts(Ebnf, "/* <s> */\n<s> ::= <b> <b> ;\n<b> ::= 0 | 1 ;", &["01"], &["0;1;;"]);
    assert_texts(Ebnf, "<s> ::= <b> ;\n<b> ::= 0 <b> 1 | #", &["0#1;"], &["0#1"]);
}

#[test]
fn lists_of_letters_are_not_taken_for_names() {
    assert_texts(Ebnf, "a ::= [abc] [aeiou] [fFdD] [ACGT] [bfnrt] [x]", &["aeFTnx"], &["a"]);
}

#[test]
fn named_characters_are_atoms_in_every_class_and_terms_keep_their_texts() {
    let spec = build(Ebnf, "s ::= ([a-m] | [k-z] | '(' t ')')*\nt ::= [0-9b] | 'b' [a-c]").unwrap();
    let split = spec.with_atoms(&["b", "[k-l0-4]", "b", "none"]).unwrap();
    for text in ["abz(b)(7)", "(bb)(3)(bc)y"] {
        let [plain, term] = [&spec, &split].map(|spec| WordReader::new(spec).read(text).unwrap());
        assert_eq!(Term::parse(&split, &plain.to_string()).as_ref(), Ok(&term));
        assert_eq!(Term::parse_dot(&split, &term.dot().to_string()).as_ref(), Ok(&term));
        assert_eq!(term.to_string(), plain.to_string());
        let count =
            |name| term.atom_counts()[split.atoms().iter().position(|a| a == name).unwrap()];
        assert_eq!(count("b"), text.matches('b').count());
        assert_eq!(count("[k-l0-4]"), text.matches('3').count());
    }
    assert!(spec.with_atoms(&["b", "[a-c]"]).unwrap_err().to_string().contains("share"));
}

#[test]
fn what_has_no_meaning_is_refused_by_name_and_place() {
    assert_refused(Abnf, "a = b\nb = \"x\" <any text>", (2, 9), "prose value");
    assert_refused(Abnf, "host = <host>", (1, 8), "prose value");
    assert_refused(Abnf, "a = 1#DIGIT", (1, 5), "list with #");
    assert_refused(Ebnf, "a = \"x\", ? white space ? ;", (1, 10), "special sequence");
    assert_refused(Ebnf, "a ::= [a-z]+ - 'if'", (1, 14), "exception goes beyond");
    assert_refused(Ebnf, "a ::= a - 'x'", (1, 9), "exception goes beyond");
    let lark = "// sums\n?start: sum\nsum: NUMBER \"+\" NUMBER -> add\n%import common.NUMBER";
    let antlr = "/* sums */ grammar Sums;\nsum : INT '+' INT ;";
    for (text, position, name) in [(lark, (2, 1), "Lark"), (antlr, (1, 12), "ANTLR")] {
        assert_refused(Ebnf, text, position, name);
        assert_refused(Abnf, text, position, name);
        assert!(text.parse::<Spec>().unwrap_err().to_string().contains(name));
    }
    // Only the rules that are used need have a meaning.
    let names = Grammar::parse("a ::= b+ - 'if'\nb ::= [a-z]", Ebnf).unwrap().with_start("b");
    assert_eq!(names.build().unwrap().warnings(), []);
}

#[test]
fn mistakes() {
    assert_refused(Abnf, "a = DIGIT* ALPHA", (1, 10), "just before its element");
    assert_refused(Abnf, "a = DIGIT | ALPHA", (1, 11), "--syntax ebnf");
    assert_refused(Abnf, "a = DIGIT\nA = SP", (2, 1), "two rules");
    assert_refused(Abnf, "a =/ DIGIT", (1, 1), "only =/");
    assert_refused(Abnf, "a = 3*2DIGIT", (1, 5), "swap the bounds");
    assert_refused(Abnf, "a = %x39-30", (1, 5), "backwards");
    assert_refused(Abnf, "a = %x110000", (1, 7), "beyond");
    assert_refused(Abnf, "a = SP / b\nb = SP b", (2, 1), "has no objects");
    assert_refused(Ebnf, "a = [sgin], \"1\";\nsign = \"-\";", (1, 6), "\"sgin\" is not defined");
    assert_refused(Ebnf, "a = \"0\" | ... | \"9\"", (1, 11), "dots");
    assert_refused(Ebnf, "a ::= [#xD800-#xDFFF]", (1, 1), "surrogates");
    for open in ["(", "[", "{"] {
        let deep = format!("a = \"x\", {}\"x\"]", open.repeat(100_000));
        assert!(build(Ebnf, &deep).unwrap_err().to_string().contains("at most 200"));
    }
    assert_refused(Abnf, &format!("a = {}", "(".repeat(100_000)), (1, 205), "at most 200");
}

#[test]
fn doubts_are_warned_of() {
    for (rules, doubt) in [
        (r#"a ::= "x\n""#, "no escapes"),
        ("<n> ::= <d> { <d> }\n<d> ::= 0 | 1", "no terminal has quotes"),
        ("num ::= [minus] '1'", "\"minus\" has no rule"),
        ("num ::= [0-9] [ dot digits ]", "\"dot\" has no rule"),
        ("<n> ::= '1' [<ws>]", "\"ws\" has no rule"),
        ("<d> ::= 0 | 2 | ... | 8", "dots"),
        ("<d> ::= x 0..9", "dots"),
        ("<d> ::= a-z", "write a..z"),
        ("<d> ::= 0 | 1 ;", "only ends the rules"),
        ("<d> ::= 0 | 1 # a bit", "opens a comment"),
        ("<d> ::= 0 | 1 // a bit", "opens a comment"),
        ("<d> ::= 0 | 1 ; a bit", "opens a comment"),
        ("<d> ::= 0 | /* <d> */", "opens a comment"),
        ("<d> ::= delta | epsilon", "for the empty text"),
        ("e ::= [0-1] [e]", "though a rule has that name"),
        ("a ::= [a-z | A-Z]", "the bar and the space"),
        ("a ::= ['a'-'z']", "removes no character"),
        ("a ::= [a-z] ['-']", "read as an optional part"),
        ("a ::= 'x'\nb ::= 'y'", "never reaches b"),
    ] {
        let spec = build(Ebnf, rules).unwrap();
        assert!(spec.warnings().iter().any(|w| w.to_string().contains(doubt)), "{rules}");
    }
}

#[test]
fn an_alphabet_narrows_classes_and_keeps_literals() {
    let grammar = Grammar::parse(r#"a = "Go:" *(%x20-10FFFF) "." / 1*DIGIT"#, Abnf).unwrap();
    let spec = grammar.with_alphabet("a-o".parse().unwrap()).build().unwrap();
    assert_eq!(spec.alphabet(), "a-o:.".parse().unwrap());
    let reader = WordReader::new(&spec);
    assert!(derives(&reader, "go:abc.") && !derives(&reader, "Go:.") && !derives(&reader, "1"));
}

#[test]
fn classes_that_overlap_stay_apart_in_a_term() {
    let spec = build(Ebnf, "a ::= [a-m] | [k-z] | 'x' 'y'").unwrap();
    let [first, second] = WordReader::new(&spec).find_ambiguity().unwrap();
    assert_ne!(first.to_string(), second.to_string());
    assert_eq!(Term::parse(&spec, &second.to_string()), Ok(second));
}

/// The texts of up to [`LONGEST`] characters.
type Texts = BTreeSet<String>;

const LONGEST: usize = 4;

fn joined(left: &Texts, right: &Texts) -> Texts {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| format!("{a}{b}")));
    pairs.filter(|text| text.len() <= LONGEST).collect()
}

/// A random expression in ABNF, with its texts if the rules `r0`, `r1` and `r2` have those `known`.
fn expression(rng: &mut Stream, depth: u32, known: &[Texts; 3]) -> (String, Texts) {
    let only = |text: &str| Texts::from([text.into()]);
    let kind = random::below(rng, if depth == 0 { 6 } else { 14 }) as usize;
    match kind {
        0..3 => (format!("r{kind}"), known[kind].clone()),
        3..6 => ["", "0", "1"].map(|text| (format!("{text:?}"), only(text)))[kind - 3].clone(),
        6..12 => {
            let [(a, left), (b, right)] = [(); 2].map(|()| expression(rng, depth - 1, known));
            match kind % 2 {
                0 => (format!("({a} {b})"), joined(&left, &right)),
                _ => (format!("({a} / {b})"), &left | &right),
            }
        }
        _ => {
            let (a, member) = expression(rng, depth - 1, known);
            let min = random::index(rng, 3);
            let max = random::coin(rng).then(|| min + random::index(rng, 2));
            let (mut power, mut texts) = (only(""), Texts::new());
            for copies in 0..=max.unwrap_or(LONGEST + 2) {
                texts.extend(power.iter().filter(|_| copies >= min).cloned());
                power = joined(&power, &member);
            }
            (format!("{min}*{}({a})", max.map_or(String::new(), |max| max.to_string())), texts)
        }
    }
}

#[test]
fn empty_parts_and_loops_of_rules_keep_their_texts() {
    let letters = Texts::from(["", "0", "1"].map(String::from));
    let all = (1..LONGEST).fold(letters.clone(), |texts, _| joined(&texts, &letters));
    let mut built = 0;
    for seed in 0..400 {
        // The least solution of the rules, by iteration. The seed gives the same rules each time.
        let mut known: [Texts; 3] = Default::default();
        let rules = loop {
            let rng = &mut Stream::new(seed, 0);
            let [(a, r0), (b, r1), (c, r2)] = [(); 3].map(|()| expression(rng, 3, &known));
            if std::mem::replace(&mut known, [r0, r1, r2]) == known {
                break format!("r0 = {a}\nr1 = {b}\nr2 = {c}");
            }
        };
        let reader = match build(Abnf, &rules) {
            Ok(spec) => WordReader::new(&spec),
            Err(error) => {
                assert!(error.to_string().contains("ends the recursion"), "{rules}: {error}");
                continue;
            }
        };
        built += 1;
        let derived: Texts = all.iter().filter(|text| derives(&reader, text)).cloned().collect();
        assert_eq!(derived, known[0], "{rules}");
    }
    assert!(built > 200, "only {built} grammars were tried");
}
