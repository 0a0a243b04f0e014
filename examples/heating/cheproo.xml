<!--
  Heating hard water furs a boiler.

  Calcite, unlike most salts, is less soluble when hot. In a sealed pipe a little forms; in an open kettle the
  carbon dioxide escapes, and most of the calcium comes out.
-->
<cheproo name="Boiler scale">
  <chemicalsystem>
    <database name="dilute"/>
    <mineral name="Calcite"/>
    <gas name="CO2(g)"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="tap water" temp="10">
      <species name="H+" icon="chgbal"/>
      <species name="HCO3-" icon="eqgas" constraint="CO2(g)" ctot="0.02 atm"/>
      <species name="Ca+2" icon="eqmin" constraint="Calcite"/>
      <species name="Na+" ctot="1 mmol/kgw"/>
      <species name="Cl-" ctot="1 mmol/kgw"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="gas">
      <species name="CO2(g)" pressure="4.2e-4 atm"/>
    </set>
  </sets>

  <path name="sealed pipe" water="1">
    <heat to="90" steps="32"/>
  </path>
  <path name="open kettle" water="1" gases="1">
    <heat to="90" steps="32"/>
  </path>
</cheproo>
