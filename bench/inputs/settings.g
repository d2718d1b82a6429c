// Reads a file of settings in sections, and counts the values.
class SettingsParser extends Parser;
options { k = 2; buildAST = true; }
tokens { SECTION; LIST; }

file    : (section)+ EOF! ;
section : OPEN! NAME CLOSE! (setting)* { #section = #([SECTION, "section"], #section); } ;
setting : NAME EQUALS^ value END! ;
value   : (NAME COMMA) => list | NAME | TEXT | "on" | "off" ;
list    : NAME (COMMA! NAME)+ { #list = #([LIST, "list"], #list); } ;

class SettingsLexer extends Lexer;
options { charVocabulary = '\3'..'\377'; }

OPEN   : '[' ;
CLOSE  : ']' ;
EQUALS : '=' ;
COMMA  : ',' ;
END    : ';' ;
NAME   : LETTER (LETTER | '_')* ;
TEXT   : '"'! (~'"')* '"'! ;
BLANK  : (' ' | '\n' { newline(); }) { $setType(Token.SKIP); } ;
protected LETTER : 'a'..'z' ;

class SettingsCounter extends TreeParser;

section returns [int count = 0] : #(SECTION NAME (#(EQUALS NAME .) { count++; })*) ;
