<!--
  A formation water scales the well that brings it up.

  At 3 km the water is saturated with calcite, anhydrite and barite, and holds the carbon dioxide of 20 atm in solution.
  Pressure favours ions over solids, so all three minerals begin to form as it falls. Below the bubble point the gas
  escapes too, the pH rises, and calcite comes out far faster. The temperature is kept, so that pressure acts alone.
-->
<cheproo name="Scaling at depth">
  <chemicalsystem temp="90">
    <database name="dilute"/>
    <mineral name="Calcite"/>
    <mineral name="Anhydrite"/>
    <mineral name="Barite"/>
    <gas name="CO2(g)"/>
    <gas name="H2O(g)"/>
  </chemicalsystem>

  <water id="1" name="formation water" pressure="300 bar">
    <species name="H+" icon="chgbal"/>
    <species name="HCO3-" icon="eqgas" constraint="CO2(g)" ctot="20 atm"/>
    <species name="Ca+2" icon="eqmin" constraint="Calcite"/>
    <species name="SO4-2" icon="eqmin" constraint="Anhydrite"/>
    <species name="Ba+2" icon="eqmin" constraint="Barite"/>
    <species name="Na+" ctot="0.5"/>
    <species name="Cl-" ctot="0.55"/>
  </water>

  <!-- A bubble may form. It starts at the pressure of the reservoir, and follows that of the path. -->
  <set id="1" type="gas" pressure="300 bar"/>

  <path name="up the well" water="1" gases="1">
    <compress to="30 bar" steps="18"/>
    <compress to="2 bar" steps="14"/>
  </path>
</cheproo>
