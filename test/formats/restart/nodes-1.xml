<?xml version="1.0" encoding="UTF-8"?>
<cheproorestart version="1" kind="nodes" crc32="ce149118">
  <fingerprint name="nodes" value="3"/>
  <fingerprint name="model:davies" value="1"/>
  <fingerprint name="gases:closed" value="1"/>
  <fingerprint name="component:Na+" value="1"/>
  <fingerprint name="component:K+" value="1"/>
  <fingerprint name="component:Cl-" value="1"/>
  <fingerprint name="component:SiO2" value="1"/>
  <fingerprint name="component:N2" value="1"/>
  <fingerprint name="surface:X:cexch" value="1"/>
  <fingerprint name="water:H2O" value="0"/>
  <fingerprint name="solute:Na+" value="0"/>
  <fingerprint name="solute:K+" value="0"/>
  <fingerprint name="solute:Cl-" value="0"/>
  <fingerprint name="solute:SiO2" value="0"/>
  <fingerprint name="solute:N2" value="0"/>
  <fingerprint name="sorbed:NaX" value="0"/>
  <fingerprint name="sorbed:KX" value="-0.7"/>
  <fingerprint name="mineral:Quartz" value="-4"/>
  <fingerprint name="mineral:Salt" value="-4"/>
  <fingerprint name="gas:N2(g)" value="-3.2"/>
  <fingerprint name="kinetics:Quartz" value="1"/>
  <field name="temperature">AAAAAAAAOUAAAAAAAAA5QAAAAAAAADlA</field>
  <field name="volume">AAAAAAAA8D8AAAAAAADwPwAAAAAAAPA/</field>
  <field name="porosity">dpKBnXUz0z/v06ZAuDPTP4fujij7M9M/</field>
  <field name="gas_volume">AAAAAAAALkAAAAAAAAAuQAAAAAAAAC5A</field>
  <field name="gas_pressure">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="initial_moles:Quartz">AAAAAADAckAAAAAAAMByQAAAAAAAwHJA</field>
  <field name="least_area:Quartz">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="area_factor:Quartz">cLUKUP7GGkBwtQpQ/sYaQHC1ClD+xhpA</field>
  <field name="mobile:Na+">+NXHzJjGYD+S6G00SUFvP3sUrkfhemQ/</field>
  <field name="mobile:K+">v7cKOe7qhD/xUgGw4W6DPy1DHOviNgo/</field>
  <field name="mobile:Cl-">HMU8bJQciT92GR39Mz+LP4iFWtO842Q/</field>
  <field name="mobile:SiO2">9dMbx99vBD9Q6/Nd9zoLP43ttaD3xqA+</field>
  <field name="mobile:N2">LFznx1CsRD9mMiyCoaxEPy1DHOviNgo/</field>
  <field name="mobile:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="sorbed:Na+">Q2dQ1KiKvT8zYUnO2YTMPy4zvlu8l8M/</field>
  <field name="sorbed:K+">xHxduaoTB0DraRtjsjcGQM8cRDqExgZA</field>
  <field name="sorbed:Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="sorbed:SiO2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="sorbed:N2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="sorbed:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="sites:NaX">AAAAAAAACEAAAAAAAAAIQAAAAAAAAAhA</field>
  <field name="moles:Salt">VA4z8GrlK0C63KGAW1ctQGQANlOpDCtA</field>
  <field name="gas_moles:N2(g)">T2YU82Iog0CipYDCrSiDQMEEn5MsKINA</field>
  <field name="consumed_moles:Quartz">R9oKYrkaVT8gLKJUEFlUP3fmeQ6C5Uk/</field>
  <field name="water_produced">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="water">MMzf+MW/ckCYs4cKB8BiQAAAAAAAAAAA</field>
  <field name="last_rate:Quartz">sEQj8pH3BD7cN0OOkIMQPk6+dy9csQg+</field>
  <field name="kinetic_step">e22r8aQEqkAf6NYZw+ugQNAPkwRqZKRA</field>
  <field name="ln_activity:Na+">D7vKv8Y2GcAn7aSLsL0WwADxF+ihJBjA</field>
  <field name="ln_activity:K+">k1klS0HJEsCzRUrPuhgTwPRha0Tb5RLA</field>
  <field name="ln_activity:Cl-">mlBFLCIOEsB5ZCCoqL4RwDdI/zKI8RHA</field>
  <field name="ln_activity:SiO2">dQTvzA1OJMDKLQIyHrsjwKd3q5MA9STA</field>
  <field name="ln_activity:N2">rLzGCDd5HcDB8zdqJ3kdwMzKHmNCeR3A</field>
  <field name="ln_activity:H2O">ZhSzmL65Pb+tMBfT1hlAv/PWW74ukz6/</field>
  <field name="ln_site_activity:NaX">TLsJ+DBdCEBDHW6Vba4IQLshePJ4ewhA</field>
  <field name="ln_ionic_strength">55sXHeuaEcBoZBoeWkcRwG45L7nbfBHA</field>
  <field name="ln_water_ratio">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="status">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAPA/</field>
  <field name="iterations">AAAAAAAAIkAAAAAAAAAxQAAAAAAAAAAA</field>
  <field name="saturation">AAAAAAAA8D8AAAAAAADgPwAAAAAAAAAA</field>
  <field name="density">AAAAAACQj0AAAAAAAJCPQAAAAAAAkI9A</field>
  <field name="water_fraction">rkfhehSu7z+uR+F6FK7vP65H4XoUru8/</field>
  <field name="initial_porosity">MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/</field>
  <field name="open_space">mIimjN2r0z+YiKaM3avTP5iIpozdq9M/</field>
  <field name="residue:Na+">AAAAAAAAAAAAAAAAAAAAAImsdT0Nu+k/</field>
  <field name="residue:K+">AAAAAAAAAAAAAAAAAAAAAD/LCzQo3wdA</field>
  <field name="residue:Cl-">AAAAAAAAAAAAAAAAAAAAACKbaYPrTQ5A</field>
  <field name="residue:SiO2">AAAAAAAAAAAAAAAAAAAAAI2Ca78lSYE/</field>
  <field name="residue:N2">AAAAAAAAAAAAAAAAAAAAAJJ+J+ipOcg/</field>
</cheproorestart>
