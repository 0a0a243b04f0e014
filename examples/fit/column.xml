<!--
  Urea flows through a column of soil, and hydrolyses to ammonium, which the exchanger holds back.

  The height of the ammonium's breakthrough shows the rate constant, and its delay the exchange capacity.
  Both are first guesses here, to be fitted to outflow.csv.
-->
<cheproo name="Urea in a soil column">
  <chemicalsystem>
    <database name="dilute"/>
    <surface name="X" model="cexch"/>
    <!-- CO(NH2)2 + 2 H2O + H+ → 2 NH4+ + HCO3-, at a rate of the first order. k is in 1/s. -->
    <reaction name="Urea" type="kinetic">
      <stoichiometry>
        <species name="NH4+" coeff="2"/> <species name="HCO3-" coeff="1"/>
        <species name="H+" coeff="-1"/> <species name="H2O" coeff="-2"/>
      </stoichiometry>
      <reactionratelaw type="expression" rate="k * total(Urea)">
        <parameter name="k" value="5e-6"/>
      </reactionratelaw>
    </reaction>
  </chemicalsystem>

  <waters>
    <water id="1" name="background">
      <species name="H+" icon="ph" ctot="6.5"/>
      <species name="HCO3-" ctot="4 mmol/kgw"/>
      <species name="Ca+2" ctot="2 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
      <species name="NH4+" ctot="0.01 mmol/kgw"/>
    </water>
    <water id="2" name="with urea">
      <species name="H+" icon="ph" ctot="6.5"/>
      <species name="HCO3-" ctot="4 mmol/kgw"/>
      <species name="Ca+2" ctot="2 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
      <species name="NH4+" ctot="0.01 mmol/kgw"/>
      <species name="Urea" ctot="0.5 mmol/kgw"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="surface">
      <!-- Equivalents per m³ of soil. -->
      <surface name="X"><site txoh="10"/></surface>
    </set>
  </sets>

  <transport length="20 cm" cells="20" porosity="0.4" velocity="40 cm/d" dispersivity="1 cm" time="5 d">
    <zone water="1" surfaces="1"/>
    <inflow water="2"/>
  </transport>
</cheproo>
