<?xml version="1.0" encoding="UTF-8"?>
<cheproorestart version="1" kind="column" crc32="b2198d2c">
  <fingerprint name="model:davies" value="1"/>
  <fingerprint name="gases:closed" value="1"/>
  <fingerprint name="component:H+" value="1"/>
  <fingerprint name="component:Na+" value="1"/>
  <fingerprint name="component:Cl-" value="1"/>
  <fingerprint name="component:Ca+2" value="1"/>
  <fingerprint name="component:HCO3-" value="1"/>
  <fingerprint name="water:H2O" value="0"/>
  <fingerprint name="solute:H+" value="0"/>
  <fingerprint name="solute:OH-" value="13.994751542208048"/>
  <fingerprint name="solute:Na+" value="0"/>
  <fingerprint name="solute:Cl-" value="0"/>
  <fingerprint name="solute:Ca+2" value="0"/>
  <fingerprint name="solute:CaOH+" value="12.78"/>
  <fingerprint name="solute:CO3-2" value="10.3288543785064"/>
  <fingerprint name="solute:HCO3-" value="0"/>
  <fingerprint name="solute:CO2" value="-6.351864150163531"/>
  <fingerprint name="solute:NaHCO3" value="0.3060425133322153"/>
  <fingerprint name="solute:CaHCO3+" value="4.0571231983202365"/>
  <fingerprint name="solute:CaCO3" value="7.103570924561061"/>
  <fingerprint name="mineral:Calcite" value="1.8809208260896222"/>
  <fingerprint name="gas:CO2(g)" value="-7.820030399034178"/>
  <fingerprint name="cells" value="4"/>
  <fingerprint name="length" value="1"/>
  <fingerprint name="porosity" value="0.3"/>
  <fingerprint name="dispersivity" value="0.2"/>
  <fingerprint name="log flow" value="-2.8573324964312685"/>
  <fingerprint name="log diffusion" value="-300"/>
  <fingerprint name="porosity feedback" value="0"/>
  <field name="temperature">AAAAAAAAOUAAAAAAAAA5QAAAAAAAADlAAAAAAAAAOUA=</field>
  <field name="volume">AAAAAAAA8D8AAAAAAADwPwAAAAAAAPA/AAAAAAAA8D8=</field>
  <field name="porosity">MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/MzMzMzMz0z8=</field>
  <field name="gas_volume">uR6F61G4nj+5HoXrUbieP7kehetRuJ4/uR6F61G4nj8=</field>
  <field name="gas_pressure">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="mobile:H+">+C3pIyiRuj89QkhUJ8LEP+rOS1Fm38c/zv5FptXIyD8=</field>
  <field name="mobile:Na+">exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD8=</field>
  <field name="mobile:Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT8=</field>
  <field name="mobile:Ca+2">/Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD8=</field>
  <field name="mobile:HCO3-">P32Jl2xtuz/haRiOSTDFP4r2G4uITcg/ayYW4Pc2yT8=</field>
  <field name="mobile:H2O">2R52ZPiPur9hkGGwOsHEv0wtypJW3se/i78+prvHyL8=</field>
  <field name="sorbed:H+">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:Na+">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:Ca+2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:HCO3-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="moles:Calcite">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="gas_moles:CO2(g)">uPWO3KkYD0DXjDoULc0YQNNGTa33xRxAZ7t54ifzHUA=</field>
  <field name="water_produced">4XZOHzEL4r+2IkvS03LKvwcqiWBmUq2/MLH27/uYi78=</field>
  <field name="water">AAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckA=</field>
  <field name="ln_activity:H+">Gmqr03cXJsCOVRTb7DQlwA0851Ey7iTAbDRT3T/bJMA=</field>
  <field name="ln_activity:Na+">fkjPU5BBEMDDUqA/l0EQwLeYMB2aQRDABFV985pBEMA=</field>
  <field name="ln_activity:Cl-">wSLe/0cnEMAh1XeiTicQwEfhw2FRJxDA9cg5L1InEMA=</field>
  <field name="ln_activity:Ca+2">Vnf28c02G8Abv4Qo5DYbwKdZUH3tNhvArxI4OfA2G8A=</field>
  <field name="ln_activity:HCO3-">zgqsZWlgF8DJC2lpX10XwOXChhIeXBfAp1BVRsBbF8A=</field>
  <field name="ln_activity:H2O">MTowZmPiZL/iLgweEgttv3igbjjxOHC/pa742Xa4cL8=</field>
  <field name="ln_ionic_strength">AaIyyv4yDcCOlFx0NDINwFeFpa/gMQ3AovIEN8gxDcA=</field>
  <field name="ln_water_ratio">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/mobile:H+">Vz7TmIGcvD8+tjIb54TFP2+XIFNXLsg/R9wWNYngyD8=</field>
  <field name="previous/mobile:Na+">exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD8=</field>
  <field name="previous/mobile:Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT8=</field>
  <field name="previous/mobile:Ca+2">/Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD8=</field>
  <field name="previous/mobile:HCO3-">n41zDMZ4vT/i3QJVCfPFPw+/8Ix5nMg/5gPnbqtOyT8=</field>
  <field name="previous/mobile:H2O">rn1+kzqbvL/0+T7h8YPFvzSncxxELci/B66gKm7fyL8=</field>
  <field name="previous/sorbed:H+">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:Na+">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:Ca+2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:HCO3-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/moles:Calcite">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/gas_moles:CO2(g)">WZc+GH/KEEAnv0sz4sMZQJQOfKOkKx1AQFZyYdMRHkA=</field>
  <field name="previous/water_produced">OuoFLNZ74L9SwucWPsjFv0Ned/ukvaW/HD5/HeV8gr8=</field>
  <field name="time">AAAAAAAYBUE=</field>
  <field name="next-step">AAAAAAAY1UA=</field>
  <field name="steps">AAAAAAAAIEA=</field>
  <field name="failed-steps">AAAAAAAAAAA=</field>
  <field name="last-steps">AAAAAAAY1UAAAAAAABjVQA==</field>
  <field name="totals-1/H+">Vz7TmIGcvD8+tjIb54TFP2+XIFNXLsg/R9wWNYngyD8=</field>
  <field name="totals-1/Na+">exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD8=</field>
  <field name="totals-1/Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT8=</field>
  <field name="totals-1/Ca+2">/Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD8=</field>
  <field name="totals-1/HCO3-">n41zDMZ4vT/i3QJVCfPFPw+/8Ix5nMg/5gPnbqtOyT8=</field>
  <field name="totals-2/H+">PHoHz8Xcvj+42f8i5EDGP9j8i2c4ccg/abGxrk7yyD8=</field>
  <field name="totals-2/Na+">exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD8=</field>
  <field name="totals-2/Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT8=</field>
  <field name="totals-2/Ca+2">/Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD8=</field>
  <field name="totals-2/HCO3-">hMmnQgq5vz9cAdBcBq/GP3gkXKFa38g/CdmB6HBgyT8=</field>
  <field name="reaction-0/H+">d/dypmRbaD5ERDlGGkRkPuQ4qH/HslE+rkcZ7OJUNj4=</field>
  <field name="reaction-0/Na+">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="reaction-0/Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="reaction-0/Ca+2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="reaction-0/HCO3-">d/dypmRbaD5ERDlGGkRkPuQ4qH/HslE+rkcZ7OJUNj4=</field>
  <field name="reaction-1/H+">v9gN4iHvaj5oRQltTN9jPqYuT+aViU4+/WJx5goOMT4=</field>
  <field name="reaction-1/Na+">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="reaction-1/Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="reaction-1/Ca+2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="reaction-1/HCO3-">v9gN4iHvaj5oRQltTN9jPqYuT+aViU4+/WJx5goOMT4=</field>
  <field name="largest/H+">22pg46EQyT8=</field>
  <field name="noise/H+">59sibc+7ij4=</field>
  <field name="largest/Na+">exSuR+F6lD8=</field>
  <field name="noise/Na+">I0KSDKGcxzs=</field>
  <field name="largest/Cl-">3UHp7WIilT8=</field>
  <field name="noise/Cl-">I0KSDKGcxzs=</field>
  <field name="largest/Ca+2">/Knx0k1iYD8=</field>
  <field name="noise/Ca+2">I0KSDKGcxzs=</field>
  <field name="largest/HCO3-">f5IwHcR+yT8=</field>
  <field name="noise/HCO3-">zb3uPzk4hj0=</field>
  <field name="balance/initial/H+">0eexrcCUUEA=</field>
  <field name="balance/initial/Na+">AAAAAAAAGEA=</field>
  <field name="balance/initial/Cl-">L1nN7kvEGEA=</field>
  <field name="balance/initial/Ca+2">MzMzMzMz4z8=</field>
  <field name="balance/initial/HCO3-">C9+Ru0jVUEA=</field>
  <field name="balance/initial-size/H+">0eexrcCUUEA=</field>
  <field name="balance/initial-size/Na+">AAAAAAAAGEA=</field>
  <field name="balance/initial-size/Cl-">L1nN7kvEGEA=</field>
  <field name="balance/initial-size/Ca+2">MzMzMzMz4z8=</field>
  <field name="balance/initial-size/HCO3-">C9+Ru0jVUEA=</field>
  <field name="balance/in/H+">eVHvejGhoz8=</field>
  <field name="balance/in/Na+">MzMzMzMz8z8=</field>
  <field name="balance/in/Cl-">v60KvzzQ8z8=</field>
  <field name="balance/in/Ca+2">tx6F61G4vj8=</field>
  <field name="balance/in/HCO3-">tx6F61G4zj8=</field>
  <field name="balance/out/H+">+uDSiphtJ0A=</field>
  <field name="balance/out/Na+">MTMzMzMz8z8=</field>
  <field name="balance/out/Cl-">v60KvzzQ8z8=</field>
  <field name="balance/out/Ca+2">tx6F61G4vj8=</field>
  <field name="balance/out/HCO3-">IgYGodjUJ0A=</field>
  <field name="balance/last-in/H+">eVHvejGhcz8=</field>
  <field name="balance/last-in/Na+">MzMzMzMzwz8=</field>
  <field name="balance/last-in/Cl-">vq0KvzzQwz8=</field>
  <field name="balance/last-in/Ca+2">tx6F61G4jj8=</field>
  <field name="balance/last-in/HCO3-">tx6F61G4nj8=</field>
  <field name="balance/last-out/H+">NMGa+BhG9z8=</field>
  <field name="balance/last-out/Na+">MjMzMzMzwz8=</field>
  <field name="balance/last-out/Cl-">vq0KvzzQwz8=</field>
  <field name="balance/last-out/Ca+2">tx6F61G4jj8=</field>
  <field name="balance/last-out/HCO3-">WObNDlmt9z8=</field>
  <field name="profiles/time_d">AAAAAAAAAEAAAAAAAAAAQAAAAAAAAABAAAAAAAAAAEA=</field>
  <field name="profiles/x_m">AAAAAAAAwD8AAAAAAADYPwAAAAAAAOQ/AAAAAAAA7D8=</field>
  <field name="profiles/pH">LD+O80YwE0BZ3dkogWsSQBTauQUSLhJAVvJo+JwdEkA=</field>
  <field name="profiles/pe">AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8=</field>
  <field name="profiles/temp">AAAAAAAAOUAAAAAAAAA5QAAAAAAAADlAAAAAAAAAOUA=</field>
  <field name="profiles/ionic_strength">84wkfxmemj880QLWuqCaP+RIDK7RoZo/NsKPJSOimj8=</field>
  <field name="profiles/water_activity">hHO9ayTr7z/cbfAXAuPvP6WQroqe3+8/lM9zhaDe7z8=</field>
  <field name="profiles/water_mass">AAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckA=</field>
  <field name="profiles/alkalinity">5uMJdI6Iaz+B3wl0johrP8/nCXSOiGs/TucJdI6Iaz8=</field>
  <field name="profiles/charge_balance">hGmwAz4ydT0wXYBblwSDPSo4CX/diVM9f3PGBVEzWz0=</field>
  <field name="profiles/porosity">MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/MzMzMzMz0z8=</field>
  <field name="profiles/total:H+">+C3pIyiRuj89QkhUJ8LEP+rOS1Fm38c/zv5FptXIyD8=</field>
  <field name="profiles/total:Na+">exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD8=</field>
  <field name="profiles/total:Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT8=</field>
  <field name="profiles/total:Ca+2">/Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD8=</field>
  <field name="profiles/total:HCO3-">P32Jl2xtuz/haRiOSTDFP4r2G4uITcg/ayYW4Pc2yT8=</field>
  <field name="profiles/conc:H+">OGsKfFIE8z4NDBak35n9Poc0YhdB/gA/o7X+z0OiAT8=</field>
  <field name="profiles/conc:OH-">cpIKsHuCCT6/p0jBcF8APsdUKe9Tgvw9cVeaSFl4+z0=</field>
  <field name="profiles/conc:Na+">C2jUbH10lD85/bGceHSUP3anup52dJQ/DbXBCXZ0lD8=</field>
  <field name="profiles/conc:Cl-">10Hp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT8=</field>
  <field name="profiles/conc:Ca+2">kUBQK0ViYD/rEF8vSGJgP+azVuJIYmA/rfs5DkliYD8=</field>
  <field name="profiles/conc:CaOH+">DWgTwYmJrT1E0066xvSiPa0qSIvIgKA96gp2dYvNnz0=</field>
  <field name="profiles/conc:CO3-2">XbKNJgt6UD5ohG8UWjxFPhRh2X/ohEI+AG/1OlvaQT4=</field>
  <field name="profiles/conc:HCO3-">HG1vQVZ7az/5EqziZpBrP/N7DgIfmWs/eudEFKubaz8=</field>
  <field name="profiles/conc:CO2">FDO1Z/iPuj+fRGyxOsHEPx5gspNW3sc/B3wep7vHyD8=</field>
  <field name="profiles/conc:NaHCO3">ocCxZmuP+T4UBV3wq6L5PmQhtM2jqvk+jcB9sfes+T4=</field>
  <field name="profiles/conc:CaHCO3+">ZDaatBNd9j2LRzEsum32PV0+NYOddPY9AJV+kaB29j0=</field>
  <field name="profiles/conc:CaCO3">VtTMUh3yUD68eCthH9ZFPugkIrqmCkM+k3k+AzBbQj4=</field>
  <field name="profiles/conc:Calcite">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="profiles/conc:CO2(g)">vEVbexmJij9ccUau9imVP79XqCagjZg/nYTYvaOOmT8=</field>
  <field name="profiles/activity:H2O">hHO9ayTr7z/cbfAXAuPvP6WQroqe3+8/lM9zhaDe7z8=</field>
  <field name="profiles/activity:H+">GDqiC3i68D647Clw1wn6PqveASFP5f0+2XDjWNUF/z4=</field>
  <field name="profiles/activity:OH-">WWVuGW6+BT7dww07L+n7PUBd7a+xTPg9gPOkIPhp9z0=</field>
  <field name="profiles/activity:Na+">giwvzY2XkT+Up9Vcb5eRP540ucJil5E/GPtEFF+XkT8=</field>
  <field name="profiles/activity:Cl-">+V+XBaQMkj9KsQQVhgySP17BmK95DJI/r7+FEHYMkj8=</field>
  <field name="profiles/activity:Ca+2">TQ82xhgvUj92kUPMsy5SP70+7mGJLlI/1e2Q9HwuUj8=</field>
  <field name="profiles/activity:CaOH+">drzHDgRTqT3Kf2+Og0CgPSJjJiokTJw9Hko/zApEmz0=</field>
  <field name="profiles/activity:CO3-2">CZEz8GxJQj6OQWZdCpE3PjUDtLYSjTQ+/5sCH8HPMz4=</field>
  <field name="profiles/activity:HCO3-">3GViRwK7Zz8bCX2hEM1nP4CfENuJ1Gc/k2mswrjWZz8=</field>
  <field name="profiles/activity:CO2">+RuioOKquj9WGiGGRNbEP4RLfWaJ9sc/FMgdZtvgyD8=</field>
  <field name="profiles/activity:NaHCO3">CU0uU9PK+T5YFpCFRt75PnzDdF1T5vk+6JRpYq3o+T4=</field>
  <field name="profiles/activity:CaHCO3+">dlbo3N1e8z2cilQUL23zPRNww0kbc/M9cvdTJ9Z08z0=</field>
  <field name="profiles/activity:CaCO3">wsOOPygMUT5SCo+/sfdFPkoSE1HuJ0M+QKPEImp3Qj4=</field>
  <field name="profiles/si:Calcite">3V1p4NqcBMD0gDgB1iMGwEUOuEWlnQbAAhOOR0C+BsA=</field>
  <field name="profiles/pressure:CO2(g)">UvMEDpZ9CEA2w56+0CITQCfJdo/BARZAyqHXuPLYFkA=</field>
  <field name="profiles/volfrac:Calcite">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="breakthrough/time_d">AAAAAAAAAAAAAAAAAADQPwAAAAAAAOA/AAAAAAAA6D8AAAAAAADwPwAAAAAAAPQ/AAAAAAAA+D8AAAAAAAD8PwAAAAAAAABA</field>
  <field name="breakthrough/pH">HoyWrawYEkDtlUfTtRgSQJOJePrKGBJA/p9kjfkYEkDCkRFQURkSQM01mmHjGRJAsLWm6sAaEkDu/fwD+hsSQFbyaPicHRJA</field>
  <field name="breakthrough/pe">AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/</field>
  <field name="breakthrough/temp">AAAAAAAAOUAAAAAAAAA5QAAAAAAAADlAAAAAAAAAOUAAAAAAAAA5QAAAAAAAADlAAAAAAAAAOUAAAAAAAAA5QAAAAAAAADlA</field>
  <field name="breakthrough/ionic_strength">JeX7Lzyimj+eJ1kBPKKaP8lVhJU7opo/Rl0rqDqimj8hVTHpOKKaP3DzAQI2opo/+myrnDGimj/Ku/BpK6KaPzbCjyUjopo/</field>
  <field name="breakthrough/water_activity">yxtZZFLe7z9zqOD1Ut7vP/XVXkZU3u8/kdEEK1fe7z+2GMydXN7vPwcf0qxl3u8/EmMnZHPe7z9MTdO6ht7vP5TPc4Wg3u8/</field>
  <field name="breakthrough/water_mass">AAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckAAAAAAAMByQAAAAAAAwHJA</field>
  <field name="breakthrough/alkalinity">i+gJdI6Iaz+46Al0johrP73dCXSOiGs/6ugJdI6Iaz+Z6Al0johrPxzoCXSOiGs/tecJdI6Iaz9U5wl0johrP07nCXSOiGs/</field>
  <field name="breakthrough/charge_balance">BWOrueBZND2f+W1hZpQmPYmlvrHol4Y9bsI1inMTAL1U3AMXPkorPRbL+Zgu4U09sRQwufZrUz03hjo9A8JZPX9zxgVRM1s9</field>
  <field name="breakthrough/porosity">MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/</field>
  <field name="breakthrough/total:H+">22pg46EQyT934uwmHBDJP04Bpu3mDsk/RUkbTT4MyT/2282NPAfJPw++FHbp/sg/abGxrk7yyD9H3BY1ieDIP87+RabVyMg/</field>
  <field name="breakthrough/total:Na+">exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/exSuR+F6lD97FK5H4XqUP3sUrkfhepQ/</field>
  <field name="breakthrough/total:Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT/dQentYiKVP91B6e1iIpU/3UHp7WIilT/dQentYiKVP91B6e1iIpU/</field>
  <field name="breakthrough/total:Ca+2">/Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA//Knx0k1iYD/8qfHSTWJgP/yp8dJNYmA/</field>
  <field name="breakthrough/total:HCO3-">f5IwHcR+yT8aCr1gPn7JP/AodicJfck/6HDrhmB6yT+XA57HXnXJP6/l5K8Lbck/CdmB6HBgyT/mA+duq07JP2smFuD3Nsk/</field>
  <field name="breakthrough/conc:H+">L1Zot63UAT/UmGHTT9QBP3MkKrt20wE/tlte4pjRAT/6DPj+FM4BP9gIaMI8yAE/wqOyJWO/AT88gt2i6LIBP6O1/s9DogE/</field>
  <field name="breakthrough/conc:OH-">s/cIqm4q+z3b1Gov/ir7PdAToh9KLPs9yyUQMCUv+z1OIGmQhzT7PaA4OReAPfs9Cq8awSBL+z1YRdzrbl77PXFXmkhZePs9</field>
  <field name="breakthrough/conc:Na+">y9H323V0lD9sGE3cdXSUP1RFEt11dJQ/GkbE3nV0lD+EmPXhdXSUP6qNROd1dJQ/7E1O73V0lD9Mv6P6dXSUPw21wQl2dJQ/</field>
  <field name="breakthrough/conc:Cl-">3UHp7WIilT/dQentYiKVP91B6e1iIpU/4EHp7WIilT/dQentYiKVP9pB6e1iIpU/4EHp7WIilT/dQentYiKVP91B6e1iIpU/</field>
  <field name="breakthrough/conc:Ca+2">MDUVG0liYD/Yhv0aSWJgP7HBxhpJYmA/XSFOGkliYD9fsmoZSWJgP2XE7xdJYmA/BiKwFUliYD/BqoASSWJgP637OQ5JYmA/</field>
  <field name="breakthrough/conc:CaOH+">gXwE6E9znz1P2Q4d9nOfPcL6V4V2dZ89DDuxJMV4nz059s1lAX+fPSKC1u5kiZ8985RpCy2Znz2krahpiK+fPeoKdnWLzZ89</field>
  <field name="breakthrough/conc:CO3-2">7AYaB2WoQT6QbHUOwahBPgzXBOeVqUE+i98lrWqrQT6AVE2F3q5BPiUzTBqftEE+/o3XG1y9QT7ijgkivclBPgBv9Tpb2kE+</field>
  <field name="breakthrough/conc:HCO3-">OULfgHOcaz/r35oLcpxrP57WiKxunGs/nW3UQGecaz+G9EVHWZxrP/Vz4wpCnGs/z9/F2x6caz99bLA/7ZtrP3rnRBSrm2s/</field>
  <field name="breakthrough/conc:CO2">62YyvYQPyT+AsKkG/w7JP2z/7trJDck/ffdAWCELyT+10TjRHwbJP56DDxfN/cg/BXhY3TLxyD9vl38rbt/IPwd8Hqe7x8g/</field>
  <field name="breakthrough/conc:NaHCO3">QLoK2a6t+T4IN/CDra35PkyTPG+qrfk+joo5p6Ot+T5X0e/hlq35PoNIG6aBrfk+MUUaf2Gt+T6IulQpNK35Po3AfbH3rPk+</field>
  <field name="breakthrough/conc:CaHCO3+">tBeH3z539j0gnbS4PXf2PQYLBA87d/Y96S+MMjV39j0bdtYoKnf2PSuaic4Xd/Y9IldMBPx29j10ayXV1Hb2PQCVfpGgdvY9</field>
  <field name="breakthrough/conc:CaCO3">xskscsknQj5vOw4gKChCPus96xkDKUI+96JLYOUqQj66Cf2sci5CPtFiP6tdNEI+HJMXGls9Qj7BWkJlF0pCPpN5PgMwW0I+</field>
  <field name="breakthrough/conc:Calcite">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
  <field name="breakthrough/conc:CO2(g)">C0ewvvbdmT96QK7eYt2ZP4Gc3fUM3Jk/byszbBzZmT/ZzcVgk9OZP86T4LBfypk/XOxjsXG8mT83gFCvz6iZP52E2L2jjpk/</field>
  <field name="breakthrough/activity:H2O">yxtZZFLe7z9zqOD1Ut7vP/XVXkZU3u8/kdEEK1fe7z+2GMydXN7vPwcf0qxl3u8/EmMnZHPe7z9MTdO6ht7vP5TPc4Wg3u8/</field>
  <field name="breakthrough/activity:H+">8JjQGYVe/z7l4z7u313/Pph1+AViXP8+Uf08aBlZ/z7a86dY6lL/PtxDRjSiSP8+tPhSmBA5/z6jsWHjHCP/Ptlw41jVBf8+</field>
  <field name="breakthrough/activity:OH-">OlZ1T40n9z3iTWamByj3PSTOe5kiKfc9lH40xZEr9z0Armm4KDD3PTC8+1DON/c9uEHjG2xD9z2nyh3k4FP3PYDzpCD4afc9</field>
  <field name="breakthrough/activity:Na+">4IyX8l2XkT99CrP0XZeRP190kvldl5E/JyNMBF6XkT+62n4YXpeRPx0uFDpel5E/KVvubF6XkT/1D6K0XpeRPxj7RBRfl5E/</field>
  <field name="breakthrough/activity:Cl-">HD2S83QMkj9+7aT1dAySP279b/p0DJI/j+D8BHUMkj/yO9sYdQySPyRL5Dl1DJI/5hLqa3UMkj+LS3KydQySP6+/hRB2DJI/</field>
  <field name="breakthrough/activity:Ca+2">kMYGInkuUj9jeyUpeS5SPzLwmzl5LlI//kzYXXkuUj9CaRWieS5SP1dbihN6LlI/24VUv3ouUj9hyYmxey5SP9XtkPR8LlI/</field>
  <field name="breakthrough/activity:CaOH+">17UJKq32mj17PLqrO/eaPTYUUkOF+Jo93uTuKFv7mj2ucDDLswCbPUh6kRacCZs9SXXnFyQXmz1E6RBUTyqbPR5KP8wKRJs9</field>
  <field name="breakthrough/activity:CO3-2">44POh0uYMz7kP42vsZgzPj351vOdmTM+hlsET6abMz5SbHloe58zPly5HQfepTM+gLucL5GvMz5uORLrTr0zPv+bAh/BzzM+</field>
  <field name="breakthrough/activity:HCO3-">G5VEjGTXZz9MbVVMY9dnP3h2lGhg12c/U7tODFrXZz9IsuoRTtdnP+SkcSc612c/HfpF/xvXZz+rE8l58dZnP5NprMK41mc/</field>
  <field name="breakthrough/activity:CO2">KDsuXO0oyT+W/eYdZyjJP1xITrgwJ8k/+V3HgoUkyT9VZ8Hmfh/JP/LGgrkjF8k/2JmXtHwKyT8K4AX5pfjIPxTIHWbb4Mg/</field>
  <field name="breakthrough/activity:NaHCO3">HahLbGbp+T5Q2K4TZen5PkIn3vZh6fk+cFL/HFvp+T4W7BM2Tun5PoMnVMI46fk+vuqmRhjp+T5H7X156uj5PuiUaWKt6Pk+</field>
  <field name="breakthrough/activity:CaHCO3+">W1AZRV518z26o5lHXXXzPU9zdf1adfM9f1pN81V18z1enqd1THXzPUnK4q08dfM9FLTNyCR18z2qcKYXA3XzPXL3UyfWdPM9</field>
  <field name="breakthrough/activity:CaCO3">yW6WobRDQj7W497gE0RCPsQVBivwREI+v1MMVtVGQj4f3i8XaEpCPnskFCxcUEI+KjVSaWdZQj4y/nFDN2ZCPkCjxCJqd0I+</field>
  <field name="breakthrough/si:Calcite">81sSjwjIBsAikPNw9scGwOrgOYvMxwbA2kO+S3DHBsAjQTd4wsYGwIoheSahxQbALFKiWOrDBsASYRcqfsEGwAITjkdAvgbA</field>
  <field name="breakthrough/pressure:CO2(g)">xqG9jiIbF0AkguJFpxoXQGoF+jaKGRdAqocvxxYXF0CPw8kyeRIXQK4eKabMChdAQGBrCi7/FkAmpaUazO4WQMqh17jy2BZA</field>
  <field name="breakthrough/volfrac:Calcite">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</field>
</cheproorestart>
