// Spring makes the components and beans, and injects them by type.
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;

interface Ledger {}
interface Mailer {}
interface Rates {}

@Component class SqlLedger implements Ledger {}
class PaperLedger implements Ledger {} // expect: unreachable PaperLedger.<init>
@Service class SmtpMailer implements Mailer {}
class FixedRates implements Rates {}

@Configuration
class Wiring {
    @Bean Rates rates(Ledger ledger) { return new FixedRates(); }
    // expect v4: Wiring.rates/ledger is SqlLedger
}

@Service
public class Billing {
    @Autowired private Ledger ledger;
    private final Mailer mailer;
    private Rates rates;
    private Ledger plain;

    Billing(Mailer mailer) { this.mailer = mailer; }
    @Autowired void setRates(Rates rates) { this.rates = rates; }

    @Scheduled public void charge() {
        Object byField = ledger; // expect v4: Billing.charge/byField is SqlLedger
        Object byConstructor = mailer; // expect v4: Billing.charge/byConstructor is SmtpMailer
        Object bySetter = rates; // expect v4: Billing.charge/bySetter is FixedRates
        Object never = plain; // expect v4: Billing.charge/never is
        // expect v1 v2 v3: unreachable Billing.charge
    }
}
