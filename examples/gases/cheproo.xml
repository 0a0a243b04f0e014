<!--
  Carbon dioxide in a bottle, under a piston and in the open.

  Acid is added to a solution of baking soda in three vessels, one for each kind of gas set. In the bottle the
  pressure rises from the start. Under the piston no gas appears until its pressure reaches 1 atm. In the open the
  gas leaves, and the pH stays high until the bicarbonate is gone.
-->
<cheproo name="Three kinds of gas phase">
  <chemicalsystem>
    <database name="dilute"/>
    <gas name="CO2(g)"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="baking soda" temp="20">
      <species name="H+" icon="chgbal"/>
      <species name="Na+" ctot="0.1"/>
      <species name="HCO3-" ctot="0.1"/>
      <species name="Cl-" ctot="0"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="gas" name="rigid head space" volume="0.5 L"/>
    <set id="2" type="gas" name="bubble" pressure="1 atm"/>
    <set id="3" type="gas" name="air">
      <species name="CO2(g)" pressure="4.2e-4 atm"/>
    </set>
  </sets>

  <path name="bottle" water="1" gases="1">
    <add steps="40"><species name="H+" moles="0.11"/><species name="Cl-" moles="0.11"/></add>
  </path>
  <path name="piston" water="1" gases="2">
    <add steps="40"><species name="H+" moles="0.11"/><species name="Cl-" moles="0.11"/></add>
  </path>
  <path name="open" water="1" gases="3">
    <add steps="40"><species name="H+" moles="0.11"/><species name="Cl-" moles="0.11"/></add>
  </path>
</cheproo>
