<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">Table 5. Freight by port</node>
  <node ArtworkClass="Table" rows="6" columns="5" style="striped">
    <box at="0,0"><node>Port</node></box>
    <box at="0,1"><node>Main cargo</node></box>
    <box at="0,2"><node>Calls</node></box>
    <box at="0,3"><node>Tonnes</node></box>
    <box at="0,4"><node>Change</node></box>
    <box at="1,0"><node>Northhaven</node></box>
    <box at="1,1"><node>Containers</node></box>
    <box at="1,2"><node>1.204</node></box>
    <box at="1,3"><node>8.412.300,5</node></box>
    <box at="1,4"><node>+3,2 %</node></box>
    <box at="2,0"><node>Saltmarsh</node></box>
    <box at="2,1"><node>Grain and fertiliser</node></box>
    <box at="2,2"><node>87</node></box>
    <box at="2,3"><node>415.020</node></box>
    <box at="2,4"><node>−12,75 %</node></box>
    <box at="3,0"><node>Eastquay</node></box>
    <box at="3,1"><node>Vehicles</node></box>
    <box at="3,2"><node>342</node></box>
    <box at="3,3"><node>96.480,25</node></box>
    <box at="3,4"><node>+0,4 %</node></box>
    <box at="4,0"><node>Old Harbour</node></box>
    <box at="4,1"><node>Timber</node></box>
    <box at="4,2"><node>9</node></box>
    <box at="4,3"><node>7.115</node></box>
    <box at="4,4"><node>n/a</node></box>
    <box at="5,0"><node>Total</node></box>
    <box at="5,1"><node></node></box>
    <box at="5,2"><node>1.642</node></box>
    <box at="5,3"><node>8.930.915,75</node></box>
    <box at="5,4"><node>+2,1 %</node></box>
  </node>
</document>
