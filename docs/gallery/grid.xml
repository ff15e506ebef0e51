<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">Table 4. Requirements for stored passwords</node>
  <node ArtworkClass="Table" rows="4" columns="4" style="grid">
    <box at="0,0"><node>Section</node></box>
    <box at="0,1"><node>Requirement</node></box>
    <box at="0,2"><node>Level</node></box>
    <box at="0,3"><node>Since</node></box>
    <box at="1,0"><node>2.4.1</node></box>
    <box at="1,1"><node>Passwords are stored in a form that resists offline attacks: salted, and hashed by an approved function.</node></box>
    <box at="1,2"><node>2</node></box>
    <box at="1,3"><node>4.0</node></box>
    <box at="2,0"><node>2.4.2</node></box>
    <box at="2,1"><node>The salt has at least 32 bits, and is chosen by <code>secrets.token_bytes</code> or its like.</node></box>
    <box at="2,2"><node>2</node></box>
    <box at="2,3"><node>4.0.1</node></box>
    <box at="3,0"><node>2.4.10</node></box>
    <box at="3,1"><node>The work factor is reviewed each year.</node></box>
    <box at="3,2"><node>3</node></box>
    <box at="3,3"><node>5.0</node></box>
  </node>
</document>
