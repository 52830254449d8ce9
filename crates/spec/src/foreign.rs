//! Recognising the files of parser generators, in order to refuse them by name.

use crate::SpecError;
use crate::cursor::Cursor;

/// The refusal of a `text` that could not be read, if it starts as a Lark or ANTLR file does.
pub(crate) fn refusal(text: &str) -> Option<SpecError> {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks().ok()?;
    let tool = tool(cursor)?;
    Some(cursor.error(format!(
        "this looks like a grammar for {tool}, which cannot be read: its lexer and the text that \
         it ignores have no meaning here; write the rules in EBNF or ABNF"
    )))
}

/// The tool whose first statement is at the `cursor`.
fn tool(mut cursor: Cursor<'_>) -> Option<&'static str> {
    let first = cursor.take_while(|c| c.is_alphanumeric() || "_?!%.".contains(c));
    cursor.skip_blanks().ok()?;
    let starts_name = cursor.peek().is_some_and(char::is_alphabetic);
    let is_rule = cursor.eat(":") && !cursor.rest.starts_with([':', '=']);
    match first {
        "grammar" | "lexer" | "parser" if starts_name => Some("ANTLR"),
        "%import" | "%ignore" | "%declare" => Some("Lark"),
        // A Maple worksheet may start with `restart:`.
        "" | "restart" => None,
        _ if is_rule && cursor.rest.trim_end().ends_with(';') => Some("ANTLR or Yacc"),
        _ if is_rule => Some("Lark"),
        _ => None,
    }
}
