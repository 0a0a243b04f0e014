<!--
  A phenol plume degrades in a deep aquifer.

  Microbes oxidise phenol with the best oxidant that is left: oxygen, nitrate, then manganese and iron oxides
  and sulfate. Each reaction follows a Monod law, which the better oxidants inhibit. After 47 years the plume is
  about 400 m long, and its core holds methane, iron and manganese but no oxygen or nitrate.

  The waters and constants are those of the phenol case in the CHEPROO User's Guide (Bea and others, 2008). Its rate
  constants are converted to moles of phenol where a reaction is among solutes; such a reaction needs only a name.
-->
<cheproo name="Phenol plume" typesolver="sia">
  <waters>
    <water id="1" name="early source">
      <species name="H+" icon="ph" ctot="5.1"/>
      <species name="Phenol" ctot="28 mmol/kgw"/>
      <species name="SO4-2" ctot="6.7 mmol/kgw"/>
      <species name="HCO3-" ctot="20 mmol/kgw"/>
      <species name="Na+" ctot="19 mmol/kgw"/>
      <species name="Cl-" ctot="3.5 mmol/kgw"/>
      <species name="Ca+2" ctot="2.4 mmol/kgw"/>
      <species name="Mg+2" ctot="0.28 mmol/kgw"/>
      <species name="O2" ctot="0.29 mmol/kgw"/>
      <species name="NO3-" ctot="1.7 mmol/kgw"/>
      <species name="Fe+2" ctot="8.9e-7"/>
      <species name="Mn+2" ctot="1.2e-7"/>
    </water>
    <water id="2" name="late source">
      <species name="H+" icon="ph" ctot="6.3"/>
      <species name="Phenol" ctot="9.3 mmol/kgw"/>
      <species name="SO4-2" ctot="0.8 mmol/kgw"/>
      <species name="HCO3-" ctot="29 mmol/kgw"/>
      <species name="Na+" ctot="19 mmol/kgw"/>
      <species name="Cl-" ctot="6 mmol/kgw"/>
      <species name="Ca+2" ctot="2.4 mmol/kgw"/>
      <species name="Mg+2" ctot="0.28 mmol/kgw"/>
      <species name="O2" ctot="0.29 mmol/kgw"/>
      <species name="NO3-" ctot="1.7 mmol/kgw"/>
      <species name="Fe+2" ctot="8.9e-7"/>
      <species name="Mn+2" ctot="1.2e-7"/>
    </water>
    <water id="3" name="groundwater">
      <species name="H+" icon="ph" ctot="6.9"/>
      <species name="SO4-2" ctot="0.67 mmol/kgw"/>
      <species name="HCO3-" ctot="2.9 mmol/kgw"/>
      <species name="Na+" ctot="0.78 mmol/kgw"/>
      <species name="Cl-" ctot="1.8 mmol/kgw"/>
      <species name="Ca+2" ctot="2.4 mmol/kgw"/>
      <species name="Mg+2" ctot="0.28 mmol/kgw"/>
      <species name="O2" ctot="0.29 mmol/kgw"/>
      <species name="NO3-" ctot="1.7 mmol/kgw"/>
      <species name="Fe+2" ctot="8.9e-7"/>
      <species name="Mn+2" ctot="1.2e-7"/>
      <!-- Absent until the source or the microbes supply them. -->
      <species name="Phenol" ctot="0"/>
      <species name="HS-" ctot="0"/>
      <species name="N2" ctot="0"/>
      <species name="CH4" ctot="0"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="mineral">
      <species name="Goethite" conc="3.56e-3" unitconc="m3"/>
      <species name="Pyrolusite" conc="3.36e-5" unitconc="m3"/>
    </set>
    <set id="1" type="surface">
      <surface name="X"><site txoh="27.02"/></surface>
    </set>
  </sets>

  <transport length="600 m" cells="300" porosity="0.125" velocity="8.9 m/yr" dispersivity="1 m"
             time="47 yr" profiles="10 yr, 25 yr, 35 yr">
    <zone water="3" minerals="1" surfaces="1"/>
    <inflow water="1"/>
    <inflow water="2" from="25 yr"/>
  </transport>

  <chemicalsystem type="retraso">
    <phases>
      <phase name="solution" type="aqueous" model="dhext">
        <species name="H2O"/>
        <species name="H+"><property name="charge" value="1"/><property name="ionsize" value="9"/></species>
        <species name="OH-"><property name="charge" value="-1"/><property name="ionsize" value="4"/></species>
        <species name="Na+"><property name="charge" value="1"/><property name="ionsize" value="4"/></species>
        <species name="Mg+2"><property name="charge" value="2"/><property name="ionsize" value="8"/></species>
        <species name="Ca+2"><property name="charge" value="2"/><property name="ionsize" value="6"/></species>
        <species name="Cl-"><property name="charge" value="-1"/><property name="ionsize" value="3"/></species>
        <species name="HCO3-"><property name="charge" value="-1"/><property name="ionsize" value="4"/></species>
        <species name="CO3-2"><property name="charge" value="-2"/><property name="ionsize" value="5"/></species>
        <species name="CO2"/>
        <species name="Fe+2"><property name="charge" value="2"/><property name="ionsize" value="6"/></species>
        <species name="Mn+2"><property name="charge" value="2"/><property name="ionsize" value="6"/></species>
        <species name="SO4-2"><property name="charge" value="-2"/><property name="ionsize" value="4"/></species>
        <species name="NO3-"><property name="charge" value="-1"/><property name="ionsize" value="4"/></species>
        <species name="HS-"><property name="charge" value="-1"/><property name="ionsize" value="3"/></species>
        <species name="H2S"/>
        <species name="O2"/>
        <species name="N2"/>
        <species name="CH4"/>
        <species name="Phenol"/>
      </phase>
      <phase name="Calcite" type="mineral">
        <species name="Calcite"><property name="molvol" value="36.934"/></species>
      </phase>
      <phase name="Siderite" type="mineral">
        <species name="Siderite"><property name="molvol" value="29.378"/></species>
      </phase>
      <phase name="Rhodochrosite" type="mineral">
        <species name="Rhodochrosite"><property name="molvol" value="31.075"/></species>
      </phase>
      <phase name="FeS" type="mineral">
        <species name="FeS"><property name="molvol" value="20.48"/></species>
      </phase>
      <phase name="Goethite" type="mineral">
        <species name="Goethite"><property name="molvol" value="20.82"/></species>
      </phase>
      <phase name="Pyrolusite" type="mineral">
        <species name="Pyrolusite"><property name="molvol" value="16.61"/></species>
      </phase>
    </phases>
    <surfaces>
      <surface name="X" model="cexch">
        <site>
          <species name="CaX2" type="primary"><property name="chargecexch" value="2"/></species>
          <species name="MgX2"><property name="chargecexch" value="2"/></species>
          <species name="NaX"><property name="chargecexch" value="1"/></species>
        </site>
      </surface>
    </surfaces>
    <reactions>
      <!-- Rate laws: attr1 is the greatest rate, in mol/kgw/s; a species' attr1 is the molality that halves it. -->
      <!-- C6H6O + 7 O2 + 3 H2O → 6 HCO3- + 6 H+ -->
      <reaction name="aerobic" type="kinetic">
        <stoichiometry>
          <species name="Phenol" coeff="-1"/> <species name="O2" coeff="-7"/>
          <species name="H2O" coeff="-3"/> <species name="HCO3-" coeff="6"/>
          <species name="H+" coeff="6"/>
        </stoichiometry>
        <reactionratelaw type="monod" attr1="5.687e-11">
          <term type="monod">
            <species name="Phenol" attr1="1.1e-4"/>
            <species name="O2" attr1="3.1e-6"/>
          </term>
        </reactionratelaw>
      </reaction>
      <!-- C6H6O + 5.6 NO3- + 0.2 H2O → 6 HCO3- + 0.4 H+ + 2.8 N2 -->
      <reaction name="denitrification" type="kinetic">
        <stoichiometry>
          <species name="Phenol" coeff="-1"/> <species name="NO3-" coeff="-5.6"/>
          <species name="H2O" coeff="-0.2"/> <species name="HCO3-" coeff="6"/>
          <species name="H+" coeff="0.4"/> <species name="N2" coeff="2.8"/>
        </stoichiometry>
        <reactionratelaw type="monod" attr1="7.109e-12">
          <term type="monod">
            <species name="Phenol" attr1="1.1e-4"/>
            <species name="NO3-" attr1="8.1e-6"/>
          </term>
          <term type="inhibitor">
            <species name="O2" attr1="6.2e-6"/>
          </term>
        </reactionratelaw>
      </reaction>
      <!-- C6H6O + 3.5 SO4-2 + 3 H2O → 6 HCO3- + 2.5 H+ + 3.5 HS-; much phenol is toxic -->
      <reaction name="sulfate reduction" type="kinetic">
        <stoichiometry>
          <species name="Phenol" coeff="-1"/> <species name="SO4-2" coeff="-3.5"/>
          <species name="H2O" coeff="-3"/> <species name="HCO3-" coeff="6"/>
          <species name="H+" coeff="2.5"/> <species name="HS-" coeff="3.5"/>
        </stoichiometry>
        <reactionratelaw type="monod" attr1="2.023e-12">
          <term type="monod">
            <species name="Phenol" attr1="1.1e-4"/>
            <species name="SO4-2" attr1="1.6e-4"/>
          </term>
          <term type="inhibitor">
            <species name="O2" attr1="3.1e-5"/>
            <species name="NO3-" attr1="1.6e-5"/>
            <species name="Phenol" attr1="6.4e-3"/>
          </term>
        </reactionratelaw>
      </reaction>
      <!-- C6H6O + 6.5 H2O → 2.5 HCO3- + 2.5 H+ + 3.5 CH4 -->
      <reaction name="fermentation" type="kinetic">
        <stoichiometry>
          <species name="Phenol" coeff="-1"/> <species name="H2O" coeff="-6.5"/>
          <species name="HCO3-" coeff="2.5"/> <species name="H+" coeff="2.5"/>
          <species name="CH4" coeff="3.5"/>
        </stoichiometry>
        <reactionratelaw type="monod" attr1="1.432e-13">
          <term type="monod">
            <species name="Phenol" attr1="1.1e-3"/>
          </term>
          <term type="inhibitor">
            <species name="O2" attr1="3.1e-5"/>
            <species name="NO3-" attr1="1.6e-5"/>
          </term>
        </reactionratelaw>
      </reaction>
      <!-- 14 MnO2 + C6H6O + 22 H+ → 14 Mn+2 + 6 HCO3- + 11 H2O, for one mole of the mineral -->
      <reaction name="Pyrolusite" type="kinetic">
        <stoichiometry>
          <species name="Phenol" coeff="-0.0714286"/> <species name="H+" coeff="-1.5714286"/>
          <species name="Mn+2" coeff="1"/> <species name="HCO3-" coeff="0.4285714"/>
          <species name="H2O" coeff="0.7857143"/>
        </stoichiometry>
        <reactionratelaw type="monod" attr1="8.709e-13">
          <term type="monod">
            <species name="Phenol" attr1="1.1e-4"/>
          </term>
          <term type="inhibitor">
            <species name="O2" attr1="3.1e-5"/>
            <species name="NO3-" attr1="1.6e-5"/>
          </term>
        </reactionratelaw>
      </reaction>
      <!-- 28 FeOOH + C6H6O + 50 H+ → 28 Fe+2 + 6 HCO3- + 39 H2O, for one mole of the mineral -->
      <reaction name="Goethite" type="kinetic">
        <stoichiometry>
          <species name="Phenol" coeff="-0.0357143"/> <species name="H+" coeff="-1.7857143"/>
          <species name="Fe+2" coeff="1"/> <species name="HCO3-" coeff="0.2142857"/>
          <species name="H2O" coeff="1.3928571"/>
        </stoichiometry>
        <reactionratelaw type="monod" attr1="1.288e-11">
          <term type="monod">
            <species name="Phenol" attr1="1.1e-4"/>
            <species name="SO4-2" attr1="2.4e-4"/>
          </term>
          <term type="inhibitor">
            <species name="O2" attr1="3.1e-5"/>
            <species name="NO3-" attr1="1.6e-5"/>
            <species name="Phenol" attr1="6.4e-3"/>
          </term>
        </reactionratelaw>
      </reaction>

      <!-- At equilibrium. -->
      <reaction name="OH-">
        <logk temp="25" value="13.998"/>
        <stoichiometry>
          <species name="H2O" coeff="1"/> <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="CO3-2">
        <logk temp="25" value="10.329"/>
        <stoichiometry>
          <species name="HCO3-" coeff="1"/> <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="CO2">
        <logk temp="25" value="-6.351"/>
        <stoichiometry>
          <species name="HCO3-" coeff="1"/> <species name="H+" coeff="1"/>
          <species name="H2O" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="H2S">
        <logk temp="25" value="-6.994"/>
        <stoichiometry>
          <species name="HS-" coeff="1"/> <species name="H+" coeff="1"/>
        </stoichiometry>
      </reaction>
      <reaction name="Calcite">
        <logk temp="25" value="1.849"/>
        <stoichiometry>
          <species name="Ca+2" coeff="1"/> <species name="HCO3-" coeff="1"/>
          <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="Siderite">
        <logk temp="25" value="-0.121"/>
        <stoichiometry>
          <species name="Fe+2" coeff="1"/> <species name="HCO3-" coeff="1"/>
          <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="Rhodochrosite">
        <logk temp="25" value="-0.061"/>
        <stoichiometry>
          <species name="Mn+2" coeff="1"/> <species name="HCO3-" coeff="1"/>
          <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="FeS">
        <logk temp="25" value="-4.648"/>
        <stoichiometry>
          <species name="Fe+2" coeff="1"/> <species name="HS-" coeff="1"/>
          <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="NaX">
        <logk temp="25" value="0.39794"/>
        <stoichiometry>
          <species name="Na+" coeff="1"/> <species name="CaX2" coeff="0.5"/>
          <species name="Ca+2" coeff="-0.5"/>
        </stoichiometry>
      </reaction>
      <reaction name="MgX2">
        <logk temp="25" value="0.19382"/>
        <stoichiometry>
          <species name="Mg+2" coeff="1"/> <species name="CaX2" coeff="1"/>
          <species name="Ca+2" coeff="-1"/>
        </stoichiometry>
      </reaction>
    </reactions>
  </chemicalsystem>
</cheproo>
